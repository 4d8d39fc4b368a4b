MATCH (dataset:FlowDataset {name: $name})
SET dataset += $properties
