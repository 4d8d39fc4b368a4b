MATCH (dataset:FlowDataset {name: $name})
RETURN properties(dataset) AS dataset
