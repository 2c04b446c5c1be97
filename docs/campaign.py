"""Plans a month's campaign, stores it, and compares it with the one before."""

import argparse
import os
from typing import Any
from urllib.parse import urlsplit

from neo4j import Driver, GraphDatabase, Record, RoutingControl

Model = dict[str, Any]

SUGGEST = """
CALL influence.greedy.stream('Person', 'TRUSTS', $config) YIELD node, peopleMoved
RETURN node.id AS id, peopleMoved
"""

REPLACEMENTS = """
CALL influence.gains('Person', 'TRUSTS', $config) YIELD node, peopleMoved
RETURN node.id AS id, peopleMoved LIMIT $config.k
"""

FIND = """
UNWIND $ids AS id
OPTIONAL MATCH (p:Person {id: id})
RETURN id, elementId(p) AS node
"""

SCORE = """
CALL influence.evaluate('Person', 'TRUSTS', $config) YIELD peopleMoved, listeners, limits, model, warnings
RETURN *
"""

STORE = """
MERGE (c:Campaign {month: $month})
SET c += $model, c.peopleMoved = $effect
WITH c
CALL (c) { MATCH (c)-[old:INVITES]->() DELETE old }
MATCH (p:Person) WHERE p.id IN $ids
CREATE (c)-[:INVITES]->(p)
"""

PREVIOUS = """
MATCH (c:Campaign) WHERE c.month < $month
RETURN c.month AS month, c.peopleMoved AS effect, [(c)-[:INVITES]->(p) | p.id] AS ids
ORDER BY month DESC LIMIT 1
"""


def suggest(driver: Driver, k: int) -> dict[int, float]:
    """The best k people by rank, with what each adds to those above."""
    rows = driver.execute_query(SUGGEST, config={"k": k}, routing_=RoutingControl.READ).records
    return {row["id"]: row["peopleMoved"] for row in rows}


def nodes(driver: Driver, ids: list[int]) -> list[str]:
    """The element ids for the application's ids."""
    rows = driver.execute_query(FIND, ids=ids, routing_=RoutingControl.READ).records
    if unknown := [row["id"] for row in rows if row["node"] is None]:
        raise SystemExit(f"Nobody has the ids {unknown}.")
    return [row["node"] for row in rows]


def judge(driver: Driver, config: Model, ids: list[int]) -> Record:
    """Any list on today's network."""
    config = config | {"followers": nodes(driver, ids)}
    row = driver.execute_query(SCORE, config=config, routing_=RoutingControl.READ).records[0]
    for warning in row["warnings"]:
        print("Warning:", warning)
    return row


def replacement(driver: Driver, model: Model, staying: list[int], declined: list[int]) -> int:
    """Shows the five who would add most to those who stay, and returns the best."""
    config = model | {"followers": nodes(driver, staying), "exclude": nodes(driver, declined), "k": 5}
    rows = driver.execute_query(REPLACEMENTS, config=config, routing_=RoutingControl.READ).records
    if not rows:
        raise SystemExit("Nobody is left as a replacement. Drop that person instead.")
    print("Could step in:", ", ".join(f"{row['id']} (+{row['peopleMoved']:.2f})" for row in rows))
    return int(rows[0]["id"])


def draw(ranked: dict[int, float]) -> None:
    """The first k picks are the list for k, so one call gives the whole curve."""
    whole, effect = sum(ranked.values()), 0.0
    for k, (person, added) in enumerate(ranked.items(), start=1):
        effect += added
        print(f"k = {k:<2} adds {person:<3} {'#' * round(30 * effect / whole):<30} {effect:.1f}")


def plan(driver: Driver, month: str, k: int, drop: list[int], add: list[int], replace: list[int]) -> None:
    ranked = suggest(driver, 2 * k)
    draw(ranked)
    suggested = list(ranked)[:k]
    declined = list(dict.fromkeys(drop + replace))
    if absent := sorted(set(declined) - set(suggested)):
        raise SystemExit(f"{absent} cannot be taken off the list, since the suggestion is {suggested}.")
    first = judge(driver, {}, suggested)
    model = first["model"]
    print(f"Suggested {suggested}: {first['peopleMoved']:.1f} people moved")
    chosen = list(dict.fromkeys([person for person in suggested if person not in declined] + add))
    for _ in set(replace):
        chosen.append(replacement(driver, model, chosen, declined))
    if not chosen:
        raise SystemExit("Nobody is left on the list. Add someone, or drop fewer.")
    final = judge(driver, model | {"k": k}, chosen)
    print(f"Chosen {chosen}: {final['peopleMoved']:.1f}, with {final['listeners']} direct listeners")
    for limit in final["limits"]:
        if not limit["met"]:
            print(f"This breaks {limit['limit']}: it is {limit['asked']}, and the list has {limit['actual']}.")
    driver.execute_query(STORE, month=month, model=model, effect=final["peopleMoved"], ids=chosen)
    for old in driver.execute_query(PREVIOUS, month=month).records:
        today = judge(driver, model, old["ids"])["peopleMoved"]
        print(f"{old['month']} had {sorted(old['ids'])}: {old['effect']:.1f} then, {today:.1f} today")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("month", help="as in 2026-11")
    parser.add_argument("-k", type=int, default=3, help="how many people to suggest")
    parser.add_argument("--drop", type=int, nargs="+", default=[], help="ids to take off the list")
    parser.add_argument("--add", type=int, nargs="+", default=[], help="ids to put on it")
    parser.add_argument("--replace", type=int, nargs="+", default=[], help="ids to exchange for the next best")
    parser.add_argument("--unencrypted", action="store_true", help="allow another machine without TLS")
    options = parser.parse_args()
    uri = os.environ.get("NEO4J_URI", "bolt://127.0.0.1:7687")
    address = urlsplit(uri)
    if "+s" not in address.scheme and not options.unencrypted:
        if address.hostname not in ("localhost", "127.0.0.1", "::1"):
            raise SystemExit("NEO4J_URI would carry the password in clear. Use neo4j+s://, or add --unencrypted.")
        # Under neo4j:// the server could send the driver on to another machine.
        uri = f"bolt://{address.netloc}"
    password = os.environ.get("NEO4J_PASSWORD")
    with GraphDatabase.driver(
        uri,
        auth=("neo4j", password) if password else None,
        telemetry_disabled=True,
        # Before the first campaign is stored, Neo4j would warn that the label is unknown.
        notifications_min_severity="OFF",
    ) as driver:
        plan(driver, options.month, options.k, options.drop, options.add, options.replace)


if __name__ == "__main__":
    main()
