"""The accounts that have a meaning of their own, and the spellings that are surely one account."""

import re
import unicodedata

IN, OUT = "(in)", "(out)"
"""The payer of what enters a ledger from nowhere, and the payee of what leaves it."""
ZERO_ADDRESS = "0x" + "0" * 40
"""On a blockchain, this pays for new tokens and is paid for burnt ones. Nothing passes it, so where
it pays it is IN. If blank payers have taken that name, it is MINTED."""
MINTED = "(minted)"
OPENING, OVERDRAFT, REPAID = "(opening)", "(overdraft)", "(repaid)"
"""These pay the stated opening balances, lend what an account lacks, and are paid that back."""

IBAN = r"[A-Za-z]{2}\d\d(?: ?[A-Za-z\d]){11,30}"
WHOLE_NUMBER = r"(?:0|[1-9]\d*)\.0+|[1-9](?:\.\d+)?e\+0\d"
"""As pandas writes a whole number in a column with blanks, and as R writes a round one."""
ANY_CASE = r"0[xX][\da-fA-F]{40}|(?:bc|BC)1[\da-zA-Z]{39,59}"
"""The addresses of Ethereum and Bitcoin in which case is a checksum or means nothing."""


def account_key(name: str) -> str:
    """Return one text for all spellings of an account.

    >>> account_key("1001.0"), account_key("de89 3704 0044 0532 0130 00"), account_key("007")
    ('1001', 'DE89370400440532013000', '007')
    """
    if re.fullmatch(ANY_CASE, name):
        return name.lower()
    if re.fullmatch(WHOLE_NUMBER, name):
        return f"{float(name):.0f}" if "e" in name else name.partition(".")[0]
    if re.fullmatch(IBAN, name, re.ASCII) and _has_checksum(iban := name.replace(" ", "").upper()):
        return iban
    return unicodedata.normalize("NFC", name)


def _has_checksum(iban: str) -> bool:
    return int("".join(str(int(character, 36)) for character in iban[4:] + iban[:4])) % 97 == 1
