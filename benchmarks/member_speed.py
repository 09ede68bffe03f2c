"""All member checks of one variant of the corner house, beside its earthquake check."""

from time import perf_counter

import quakebook
from quakebook.resources import examples


def main() -> int:
    slowest = 0.0
    for name, result in quakebook.assess(quakebook.load(examples()["corner-house"])).variants.items():
        start = perf_counter()
        alpha, middle = result.requirement.highest and result.alpha, perf_counter()
        checks = sum(len(each.checks) for members in result.members.values() for each in members.values())
        slowest = max(slowest, members := perf_counter() - middle)
        print(
            f"{name}: α = {alpha:.3f} in {middle - start:.3f} s; {checks} member checks in {members:.3f} s (target 1 s)"
        )
    return slowest > 1


if __name__ == "__main__":
    raise SystemExit(main())
