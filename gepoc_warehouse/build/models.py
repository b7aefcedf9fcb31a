"""Have dbt build and test the models of a draft, and say how it went."""

from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path

from gepoc_warehouse.build.progress import Progress, explain, read_results
from gepoc_warehouse.dbt_process.runner import run_on
from gepoc_warehouse.errors import GepocError


def build_and_test(
    draft: Path,
    variables: Mapping[str, object],
    environment: Mapping[str, str],
    memory_limit: str | None,
    selection: Sequence[str] = (),
    kept: Collection[str] = (),
    meanwhile: Callable[[], None] | None = None,
) -> None:
    """`selection` holds dbt's own options, such as `--select`. Without it, all models are built."""
    progress = Progress()
    # Unit tests check the SQL on rows of their own, which no user's data can change.
    arguments = ["build", *selection, "--exclude-resource-type=unit_test", "--no-write-json"]
    limit = {"GEPOC_MEMORY_LIMIT": memory_limit} if memory_limit else {}
    has_passed = run_on(draft, arguments, variables, {**environment, **limit}, progress, kept, meanwhile)
    results = read_results(draft.parent)
    for result in results:
        if result["status"] == "warn":
            print(f"Warning: {explain(result, draft)}")
    if not has_passed:
        failures = [explain(result, draft) for result in results if result["status"] in ("error", "fail")]
        raise GepocError("\n".join(["The build failed.", *(failures or progress.errors)]))
    print(f"{sum(result['status'] == 'pass' for result in results)} tests passed.")
