"""Have dbt build and test the models of a draft, and say how it went."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import yaml

from gepoc_warehouse.build.progress import Progress, explain, read_results
from gepoc_warehouse.dbt_process.runner import run_dbt
from gepoc_warehouse.errors import GepocError


def build_and_test(
    draft: Path,
    variables: Mapping[str, object],
    environment: Mapping[str, str],
    memory_limit: str | None,
    selection: Sequence[str] = (),
) -> None:
    """`selection` holds dbt's own options, such as `--select`. Without it, all models are built."""
    progress = Progress()
    # dbt reads YAML, which does not understand JSON's way to write an emoji.
    as_yaml = yaml.safe_dump(dict(variables), default_flow_style=True)
    has_passed = run_dbt(
        # Unit tests check the SQL on rows of their own, which no user's data can change.
        ["build", *selection, "--exclude-resource-type=unit_test", "--no-write-json", "--vars", as_yaml],
        draft.parent,
        {**environment, "GEPOC_DATABASE": str(draft)} | ({"GEPOC_MEMORY_LIMIT": memory_limit} if memory_limit else {}),
        progress,
    )
    results = read_results(draft.parent)
    for result in results:
        if result["status"] == "warn":
            print(f"Warning: {explain(result, draft)}")
    if not has_passed:
        failures = [explain(result, draft) for result in results if result["status"] in ("error", "fail")]
        raise GepocError("\n".join(["The build failed.", *(failures or progress.errors)]))
    print(f"{sum(result['status'] == 'pass' for result in results)} tests passed.")
