"""Prints one of the benchmark's generated inputs: `generate.py KIND SIZE`. It needs no package."""

import random
import sys
from collections.abc import Callable, Iterator


def places(count: int, source: random.Random) -> Iterator[str]:
    """Points in a square of side 10,000, of which three in four lie around 50 towns."""
    layout = random.Random(0)
    towns = [(layout.uniform(0, 1e4), layout.uniform(0, 1e4), layout.uniform(60, 450)) for _ in range(50)]
    for _ in range(count):
        x, y, radius = source.choice(towns)
        if source.random() < 0.25:
            x, y, radius = source.uniform(0, 1e4), source.uniform(0, 1e4), 0.0
        yield f"{source.gauss(x, radius):.2f},{source.gauss(y, radius):.2f}"


def points(count: int, source: random.Random) -> Iterator[str]:
    yield "x,y"
    yield from places(count, source)


def clients(count: int, source: random.Random) -> Iterator[str]:
    yield "x,y,weight"
    yield from (f"{place},{source.randint(1, 10)}" for place in places(count, source))


def sites(count: int, source: random.Random) -> Iterator[str]:
    yield "x,y,opening_cost"
    yield from (f"{place},{source.randint(50_000, 150_000)}" for place in places(count, source))


def plants(count: int, source: random.Random) -> Iterator[str]:
    """Five times as many clients fill about a fifth of them."""
    yield "x,y,opening_cost,capacity"
    for place in places(count, source):
        capacity = source.randint(80, 200)
        yield f"{place},{round(source.uniform(8_000, 12_000) * capacity**0.5)},{capacity}"


def monaco(count: int, source: random.Random) -> Iterator[str]:
    """Places in a band along the town, from its west end to its east end."""
    yield "lat,lon,weight"
    for _ in range(count):
        along, inland = source.random(), source.uniform(0, 0.004)
        yield f"{43.728 + 0.021 * along + inland:.6f},{7.412 + 0.024 * along - inland:.6f},{source.randint(1, 10)}"


def jobs(count: int, source: random.Random) -> Iterator[str]:
    yield "processing,weight,release"
    for _ in range(count):
        yield f"{source.randint(1, 100)},{source.randint(1, 100)},{source.randint(0, 35 * count)}"


def grid(side: int, source: random.Random) -> Iterator[str]:
    yield "from,to,capacity"
    for node in range(side * side):
        neighbours = [node + 1] * ((node + 1) % side > 0) + [node + side] * (node + side < side * side)
        yield from (f"{node},{other},{source.randint(1, 100)}" for other in neighbours)


KINDS: list[Callable[[int, random.Random], Iterator[str]]] = [points, clients, sites, plants, monaco, jobs, grid]

if __name__ == "__main__":
    _, kind, size = sys.argv
    generate = {function.__name__: function for function in KINDS}[kind]
    print("\n".join(generate(int(size), random.Random(f"{kind} {size}"))))
