"""Random ledgers, and the conventions by which other tools follow money through them.

A transfer is (time, payer, payee, amount). These ledgers have no two transfers at one time.
"""

import io
import random
from collections import Counter, defaultdict, deque
from fractions import Fraction

from .support import EXAMPLE, real

PAYMENTS = EXAMPLE.with_name("payments.csv")
FINCEN = {
    "columns": "originator_bank_id,beneficiary_bank_id,amount_transactions",
    "time": "begin_date",
    "skip_invalid": True,
}
ETHEREUM = {"columns": "from_address,to_address,value", "time": "block_number,transaction_index"}


def fincen():
    return real("ledgers/fincen.csv.gz")


def ethereum():
    return real("ledgers/ethereum.csv.gz")


def random_ledger(seed, transfers, accounts, largest):
    rng = random.Random(seed)
    names = [f"a{number}" for number in range(accounts)]
    return [(time, *rng.sample(names, 2), rng.randint(1, largest)) for time in range(transfers)]


def as_csv(transfers, header="time,from,to,amount"):
    return io.StringIO("\n".join([header, *(",".join(map(str, row)) for row in transfers), ""]))


def opening_balances(transfers):
    balance, opening = Counter(), Counter()
    for _, payer, payee, amount in transfers:
        balance[payer] -= amount
        balance[payee] += amount
        opening[payer] = max(opening[payer], -balance[payer])
    return opening


def by_queue(transfers, origin, target, take):
    """Follow each coin. `take` picks the next that an account pays with; a marked one is True."""
    coins = defaultdict(deque)
    coins |= {name: deque([False] * n) for name, n in opening_balances(transfers).items()}
    arrived = 0
    for _, payer, payee, amount in transfers:
        paid = [take(coins[payer]) or payer == origin for _ in range(amount)]
        arrived += sum(paid) * (payee == target)
        coins[payee].extend([False] * amount if payee in (origin, target) else paid)
    return arrived


def pro_rata(transfers, origin, target):
    balance, marked, arrived = opening_balances(transfers), Counter(), 0
    for _, payer, payee, amount in transfers:
        share = Fraction(amount * marked[payer], balance[payer])
        marked[payer] -= share
        share = amount if payer == origin else share
        arrived += share * (payee == target)
        marked[payee] += share * (payee not in (origin, target))
        balance[payer] -= amount
        balance[payee] += amount
    return arrived


def every_outcome(transfers, origin, target):
    """Return how many marked coins can arrive, over every choice of the coins to pay with."""
    balance, states = opening_balances(transfers), {(frozenset(), 0)}
    for _, payer, payee, amount in transfers:
        later = set()
        for held, arrived in states:
            own = dict(held).get(payer, 0)
            for given in range(max(amount - balance[payer] + own, 0), min(amount, own) + 1):
                marked, moved = Counter(dict(held)), amount if payer == origin else given
                marked[payer] -= given
                marked[payee] += moved * (payee not in (origin, target))
                later.add((frozenset((+marked).items()), arrived + moved * (payee == target)))
        balance[payer] -= amount
        balance[payee] += amount
        states = later
    return {arrived for _, arrived in states}
