"""Check every byte of a block in one loop, which a C compiler can vectorise."""


def scan_bytes(block: bytes) -> tuple[int, bool]:
    """Count the newlines, and tell whether all else is tabs and printable ASCII."""
    lines = unusual = 0
    for byte in block:
        lines += byte == 10
        unusual |= (byte > 126) | ((byte < 32) & (byte != 9) & (byte != 10))
    return lines, not unusual
