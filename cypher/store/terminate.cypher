SHOW TRANSACTIONS YIELD transactionId AS running, metaData WHERE metaData.command = $command
TERMINATE TRANSACTIONS running YIELD message
RETURN message
