"""The commands that read and write plans."""

from pathlib import Path

import click

from quakebook.analysis.assessment import assess
from quakebook.building.changes import Changes
from quakebook.building.problems import Place, refusal
from quakebook.commands.options import LANGUAGE, PATH, frame_progress, plain_errors, print_json, set_option
from quakebook.display.notebook import reader_of
from quakebook.messages import hint, msg
from quakebook.structure.building import EXISTING, load
from quakebook.typeset.language import reading
from quakebook.typeset.text import plain


@click.command("import")
@click.argument("files", type=PATH, nargs=-1, required=True)
@click.option("--out", type=PATH, required=True, help="The new building file, .yaml or .xlsx.")
@click.option("--unit", type=click.Choice(["mm", "cm", "m", "inch"]), help="Of a DXF file.")
@click.option(
    "--wall-layer", "walls", metavar="NAME", multiple=True, help="A DXF layer of walls; * stands for anything."
)
@click.option(
    "--opening-layer", "openings", metavar="NAME", multiple=True, help="By default those named like doors or windows."
)
@click.option("--axis-thickness", type=click.FloatRange(0.05, 1.5), help="In m, if the lines of a DXF file are axes.")
@click.option("--building", metavar="NAME", help="One of several in an IFC file.")
@click.option("--json", "as_json", is_flag=True, help="Print only the storeys and the remarks, as JSON.")
@click.option("--lang", type=LANGUAGE, default="en")
def import_(
    files: tuple[Path, ...],
    out: Path,
    unit: str | None,
    walls: tuple[str, ...],
    openings: tuple[str, ...],
    axis_thickness: float | None,
    building: str | None,
    as_json: bool,
    lang: str,
) -> None:
    """Turn an IFC model, or the DXF plans of the storeys, into a drawn house with gaps to fill in."""
    from quakebook.plans.importing import Options, import_plans, summary

    with plain_errors(lang):
        imported = import_plans(files, out, Options(unit, walls, openings, axis_thickness, building))
        if as_json:
            texts = {key: list(map(plain, getattr(imported, key))) for key in ("remarks", "to_mend")}
            print_json({"storeys": imported.storeys, **texts, "files": list(map(str, imported.files))})
            return
        click.echo(summary(imported))
        click.echo(plain(msg("Wrote {files}", files=tuple(map(str, imported.files)))))
        click.echo(
            plain(msg("Compare the picture with your plans. `quakebook assess` then lists the gaps to fill in."))
        )


@click.command()
@click.argument("file", type=PATH)
@click.option("--out", type=PATH, required=True, help="The new DXF file.")
@click.option("--variant", metavar="NAME", help="By default the submitted one.")
@click.option("--lang", type=LANGUAGE, default="en")
@set_option
def dxf(file: Path, out: Path, variant: str | None, lang: str, changes: Changes) -> None:
    """Write the plans of a drawn house as DXF, with its measures and utilisations on layers of their own."""
    from quakebook.plans.dxf_export import plans_dxf
    from quakebook.plans.importing import refuse_existing, write_new

    with plain_errors(lang):
        refuse_existing([out])
        results = assess(building := load(file, changes), frame_progress)
        if (name := variant or building.submitted) not in results.variants:
            raise refusal(
                Place(str(file)), msg('"{name}" is not defined. {hint}', name=name, hint=hint(name, results.variants))
            )
        if not building.variants[name].drawn:
            raise refusal(Place(str(file)), msg("Only a drawn house has plans."))
        before = building.existing.drawn if name != EXISTING else None
        with reading(reader_of(building, lang)):
            write_new({out: plans_dxf(results.variants[name], before.path.parts if before else None)})
        click.echo(plain(msg("Wrote {files}", files=(str(out),))))
