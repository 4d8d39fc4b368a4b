"""A module for each family of output formats. To add a format, declare it and list it here."""

FORMATS = {
    **dict.fromkeys(["text", "compact"], "text"),
    **dict.fromkeys(["tsv", "jsonl"], "tsv_jsonl"),
    **dict.fromkeys(["gtf", "bed"], "gtf_bed"),
    "fasta": "fasta",
}
"""The module that declares each format, under its name in capitals. It is imported when needed."""
