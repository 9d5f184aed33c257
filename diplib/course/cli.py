"""The ``dip-course`` command. Each subcommand loads its own module only when it is run."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path

TEACHING = ("release", "grade", "gradebook", "feedback")
EXTRAS = {"book": "book", "preview": "book"} | dict.fromkeys(TEACHING, "teach")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="dip-course", description="Digital image processing.")
    commands = parser.add_subparsers(dest="command", required=True)

    commands.add_parser("lab", help="open the course in JupyterLab: lab [DIR] [JupyterLab options]")

    book = commands.add_parser("book", help="build the site")
    book.add_argument("--out", type=Path, default=Path("_build/site"), metavar="DIR")
    book.add_argument("--pdf", action="store_true", help="also print the whole book to a PDF")
    book.add_argument("--stills", action="store_true", help="leave Python out; needs no npm")
    book.add_argument(
        "--only", nargs="+", default=(), metavar="NAME", help="draw only these notebooks, as in 03"
    )

    preview = commands.add_parser("preview", help="draw a notebook's figures on contact sheets")
    preview.add_argument("notebook", type=Path)
    preview.add_argument("--out", type=Path, default=Path("_build/preview"), metavar="DIR")
    preview.add_argument("--section", help="only this section, such as 3.4")
    preview.add_argument("--extremes", action="store_true", help="move each control to its ends")
    preview.add_argument("--tidy", action="store_true", help="save the notebook, ready to commit")
    preview.add_argument("--slides", action="store_true", help="draw and check its slides instead")

    number = commands.add_parser("number", help="renumber the chapters' figures and equations")
    number.add_argument("folder", nargs="?", type=Path, default=Path("chapters"), metavar="DIR")

    _add_teaching(commands)
    _add_problems(commands)
    return parser


def _add_problems(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    problems = commands.add_parser("problems", help="write exam problems and their worked key")
    which = problems.add_mutually_exclusive_group()
    which.add_argument("--chapters", nargs="+", default=(), metavar="N", help="from 2 to 15")
    which.add_argument("--kinds", nargs="+", default=(), metavar="KIND", help="names from --list")
    problems.add_argument("--seed", metavar="TEXT", help="a secret that decides all the numbers")
    problems.add_argument("--out", type=Path, metavar="FOLDER", help="a new folder")
    problems.add_argument(
        "--count", type=int, metavar="N", help="problems in all (default: 3 a chapter, or 1 a kind)"
    )
    problems.add_argument(
        "--versions", type=int, default=1, metavar="N", help="the same kinds with other numbers"
    )
    problems.add_argument("--title", default="Digital image processing", metavar="TEXT")
    problems.add_argument("--list", action="store_true", help="only show the kinds of problem")


def _add_teaching(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    release = commands.add_parser("release", help="write the labs and projects for students")
    release.add_argument("--out", type=Path, required=True, metavar="DIR")
    release.add_argument(
        "--projects", nargs="+", metavar="PROJECT", help="only these: a name, or a notebook's path"
    )

    grade = commands.add_parser(
        "grade",
        help="grade a class; this runs the students' code",
        epilog="DIR remembers the seed, the limits and the roster for later runs.",
    )
    grade.add_argument(
        "submissions",
        nargs="?",
        type=Path,
        metavar="EXPORT",
        help="what the class handed in, as a folder or zip; leave it out to bring DIR up to date",
    )
    grade.add_argument("--out", type=Path, required=True, metavar="DIR")
    grade.add_argument("--seed", help="any text, for the hidden tests")
    grade.add_argument(
        "--timeout", type=float, metavar="SECONDS", help="for each cell (default: 30)"
    )
    grade.add_argument("--memory", type=int, metavar="MB", help="for each notebook (default: 2000)")
    grade.add_argument("--roster", type=Path, metavar="FILE", help="who is in the class, as CSV")
    grade.add_argument("--pattern", help="where a file's name has theirs, as in '{id}_{name}_*'")
    grade.add_argument("--dry-run", action="store_true", help="only show who and what was found")
    grade.add_argument("--no-isolation", action="store_true", help="do not use bubblewrap")

    gradebook = commands.add_parser("gradebook", help="write the marks for a learning platform")
    gradebook.add_argument("results", type=Path, metavar="RESULTS")
    gradebook.add_argument(
        "download", nargs="?", type=Path, metavar="CSV", help="the platform's gradebook, to fill in"
    )
    gradebook.add_argument("--out", type=Path, required=True, metavar="FILE")
    gradebook.add_argument("--column", metavar="TITLE", help="the column for the one lab chosen")
    gradebook.add_argument(
        "--platform",
        choices=("canvas", "moodle", "blackboard", "brightspace"),
        help="without a CSV (default: the one that the export came from)",
    )

    feedback = commands.add_parser("feedback", help="pack the feedback pages, to hand back")
    feedback.add_argument("results", type=Path, metavar="RESULTS")
    feedback.add_argument("--out", type=Path, required=True, metavar="ZIP")

    for command in (release, grade, gradebook, feedback):
        own = ", or the path of your own" * (command in (release, grade))
        command.add_argument(
            "--labs", nargs="+", metavar="LAB", help=f"only these: a number, a name{own}"
        )


def _release(out: Path, labs: list[str] | None, projects: list[str] | None) -> None:
    from diplib.course.labs import release

    if labs or projects:  # then nothing else is wanted
        labs, projects = labs or [], projects or []
    folders = [path.parent for path in release(out, labs, projects=projects)]
    for kind, folder in (("lab", out), ("project", out / "projects")):
        if (count := folders.count(folder)) or (kind == "lab" and not folders):
            print(f"{count} {kind}{' is' if count == 1 else 's are'} in {folder}")


def _run(arguments: Sequence[str]) -> int:
    if arguments[:1] == ["lab"]:  # its options are JupyterLab's, which argparse must not read
        from diplib.course.lab import lab

        return lab(arguments[1:])
    options = _parser().parse_args(arguments)
    if options.command in (*TEACHING, "problems") and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a name may be outside its encoding
    match options.command:
        case "book":
            from diplib.course.book import build

            build(options.out, pdf=options.pdf, only=options.only, stills=options.stills)
        case "preview" if options.slides:
            from diplib.course.book.slides.preview import preview_slides

            faults = preview_slides(options.notebook, options.out)
            print(*faults or ["Everything fits, and nothing is too small"], sep="\n")
            return int(bool(faults))
        case "preview":
            from diplib.course.preview import preview

            preview(
                options.notebook,
                options.out,
                section=options.section,
                extremes=options.extremes,
                tidy=options.tidy,
            )
        case "number":
            from diplib.course.numbering import renumber

            changed = ", ".join(path.name for path in renumber(options.folder))
            print(f"Renumbered {changed}" if changed else "The numbers are in order")
        case "problems":
            from diplib.course.problems.command import list_kinds, write_exam

            if options.list:
                list_kinds(options.chapters)
            else:
                write_exam(
                    options.out,
                    options.seed,
                    chapters=options.chapters,
                    kinds=options.kinds,
                    count=options.count,
                    versions=options.versions,
                    title=options.title,
                )
        case "release":
            _release(options.out, options.labs, options.projects)
        case "grade":
            from diplib.course.grading import grade

            grade(
                options.submissions,
                options.out,
                seed=options.seed,
                timeout=options.timeout,
                memory=options.memory,
                labs=options.labs,
                roster=options.roster,
                pattern=options.pattern,
                dry_run=options.dry_run,
                isolation=not options.no_isolation,
            )
        case "gradebook":
            from diplib.course.grading import write_gradebook

            write_gradebook(
                options.results,
                options.out,
                options.download,
                labs=options.labs,
                column=options.column,
                platform=options.platform,
            )
        case "feedback":
            from diplib.course.grading import pack_feedback

            pack_feedback(options.results, options.out, labs=options.labs)
    return 0


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a subcommand, and return its exit status."""
    arguments = list(sys.argv[1:] if arguments is None else arguments)
    try:
        return _run(arguments)
    except ModuleNotFoundError as error:
        if arguments[0] not in EXTRAS:
            raise
        problem = (
            f"{error.name} is missing; install dip-course with its [{EXTRAS[arguments[0]]}] extra"
        )
    except (ValueError, OSError) as error:
        problem = str(error)
    except KeyboardInterrupt:
        return 130
    print(f"dip-course: {problem}", file=sys.stderr)
    return 1
