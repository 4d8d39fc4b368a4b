MATCH (dataset:FlowDataset)
RETURN properties(dataset) AS dataset ORDER BY dataset.name
