"""One run of `grade`, from the download to the results folder."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import closing, nullcontext
from dataclasses import replace
from os import PathLike
from pathlib import Path

from ...exercises.parallel import Progress, counted
from ...exercises.releases.release import Release, load_release
from ...exercises.releases.release_file import FILE_NAME
from ...exercises.rosters.directory import Directory
from ...files.archives import Archive
from ...files.staging import settle, staged
from ...reference import InputError
from ..lms.gradebook import read_gradebook
from ..results import Attention, ClassResult, StudentResult, listed
from .assigning.gathering import KEPT, gather, keep
from .collecting import Collected, collect
from .deciding.decisions import Decisions, look_alikes, read_decisions
from .deciding.rules import Rules
from .other_variant import find_other_variants
from .recording.cases import CASES, Sources, docket_of
from .recording.class_files import write_results
from .recording.folder import FEEDBACK, RECORD, Record, read_record, sample_of, start_decisions
from .reusing.coding import from_json, to_json
from .reusing.store import Store
from .workers import Graded, Worker

_OVERTAKEN = "A decision was made during this run, and is not in its results. Grade again."


def grade(
    release: Release | str | Path,
    submissions: str | Path | Sequence[str | Path],
    out: str | Path,
    *,
    gradebook: str | Path | None = None,
    column: str = "",
    spec: str | Path | None = None,
    due: str | None = None,
    timezone: str | None = None,
    late_penalty: str | None = None,
    attempt: str | None = None,
    dry_run: bool = False,
    require_sandbox: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
    accept_provisional: bool = False,
) -> ClassResult:
    """Grade a folder or zip of submissions, or several from oldest to newest, into `out`.

    The arguments are the options of `itergrade grade`. A rule that is None stays as it was in the
    last run into `out`, and "none" lifts it. Raises InputError, but never over one submission.
    """
    given_downloads = [submissions] if isinstance(submissions, str | PathLike) else submissions
    downloads, out = list(map(Path, given_downloads)), Path(out)
    if not downloads:
        raise InputError("there are no submissions", "Give a folder, or an LMS's zip.")
    own_files = [Path(p) for p in (out, release, gradebook, spec) if isinstance(p, str | Path)]
    folder = "" if isinstance(release, Release) else str(release)
    paths = folder, list(map(str, downloads)), str(gradebook or ""), str(spec or "")
    sources = Sources(*paths, column, require_sandbox)
    release = release if isinstance(release, Release) else load_release(release)
    release = release.with_marking(spec) if spec else release
    _check_out(out, downloads)
    if not dry_run:
        settle(out)
    earlier = read_record(out)
    given = {"attempt": attempt, "due": due, "timezone": timezone, "late_penalty": late_penalty}
    record = _new_record(earlier, given, {"gradebook": gradebook, "spec": spec})
    record = replace(record, variants=sample_of(release))
    rules = Rules.read(**record.rules)

    directory = Directory(release.students.values())
    decisions = read_decisions(out, release, directory)
    kept = out / KEPT
    if earlier and earlier.is_of_another_release(record.variants):
        _refuse_to_carry_over(earlier, decisions, out)
        kept = None
    export = None
    if gradebook:
        export = read_gradebook(Path(gradebook), directory, release.title, column)
    elif column:
        raise InputError("--column names a column of a gradebook", "Give --gradebook too.")
    prepare_for_programs(release, require_sandbox)

    with closing(Archive(downloads[-1])) as archive:
        files = gather(downloads, kept, own_files, directory)
        store = Store(out, release.plugins, archive, jobs)
        collected = collect(files, directory, decisions, export, rules, store)
        # Each worker opens the zip for itself, and need not inherit its list of members.
        archive.close()
        with nullcontext() if dry_run else staged(out, None) as draft:
            if draft:
                (draft / FEEDBACK).mkdir()
                if kept is None:
                    (out / KEPT).unlink(missing_ok=True)
                keep(draft / KEPT, archive, files, directory)
                archive.close()
            given = release, archive, directory, collected.uploads, rules, collected.extensions
            worker = Worker(*given, decisions, draft)
            result = _grade_class(worker, collected, store, out, progress)
            warnings = *look_alikes(out), *result.warnings, *_from_earlier_runs(collected, out)
            if earlier:
                warnings = *_inputs_dropped(earlier, record), *warnings
            result = replace(result, moves=earlier and earlier.moves(result), warnings=warnings)
            result = write_results(
                result, release, collected, record, out, draft, accept_provisional
            )
            if draft:
                docket = docket_of(sources.seen_from(out), result, decisions)
                (draft / CASES).write_bytes(docket.to_json().encode(errors="replace"))
                store.save(draft)
    if not dry_run:
        start_decisions(out)
        if read_decisions(out, release, Directory(release.students.values())) != decisions:
            result = replace(result, warnings=(*result.warnings, _OVERTAKEN))
    return result


def _check_out(out: Path, downloads: Sequence[Path]) -> None:
    remedy = "Give --out a folder of its own."
    if out.exists() and not out.is_dir():
        raise InputError("it is a file, and the results need a folder", remedy, str(out))
    if any(out.resolve() == each.resolve() for each in downloads):
        raise InputError("the results would be mixed with the submissions", remedy, str(out))
    if (out / FILE_NAME).exists():
        raise InputError("the results would be mixed with a release", remedy, str(out))


def _refuse_to_carry_over(earlier: Record, decisions: Decisions, out: Path) -> None:
    if earlier.rules or decisions != Decisions():
        cause = "it holds another release's results, whose due date or overrides would apply here"
        remedy = f"Give --out a new folder. If they are meant to apply, delete {RECORD}."
        raise InputError(cause, remedy, str(out))


def _new_record(
    earlier: Record | None, rules: Mapping[str, str | None], inputs: Mapping[str, str | Path | None]
) -> Record:
    # A regrade that forgot the due date would silently lift every penalty, so rules are kept.
    kept = {name: earlier.rules.get(name, "") if earlier else "" for name in rules}
    texts = kept | {name: text for name, text in rules.items() if text is not None}
    in_force = {name: text for name, text in texts.items() if text.lower() not in ("", "none")}
    return Record(in_force, {option: Path(path).name for option, path in inputs.items() if path})


def _inputs_dropped(earlier: Record, record: Record) -> list[str]:
    return [
        f"The last run had --{option} {name} and this one has not, which may move marks."
        for option, name in earlier.inputs.items()
        if option not in record.inputs
    ]


def _from_earlier_runs(collected: Collected, out: Path) -> list[str]:
    uploads = collected.uploads.items()
    who = [id for id, its in uploads if any(each.file.disk == str(out / KEPT) for each in its)]
    cause = f"Files from an earlier download still count as attempts: {listed(sorted(who))}."
    return [f"{cause} To forget them, delete {KEPT}."] * bool(who)


def prepare_for_programs(release: Release, require_sandbox: bool) -> None:
    if any(variant.is_program for variant in release.specimen.values()):
        from ..programs.containment import announce_sandbox

        announce_sandbox(require_sandbox)


def _grade_class(
    worker: Worker, collected: Collected, store: Store, out: Path, progress: Progress | None
) -> ClassResult:
    release, ids = worker.release, list(worker.release.students)
    worker.warm_up()
    graded = list(counted(store.spread(worker.reusable(out), ids), len(ids), progress))
    suspects = [suspect for each in graded for suspect in each.suspects]
    fingerprints = {
        (variant.exercise, variant.code): keys
        for id, each in zip(ids, graded, strict=True)
        for variant, keys in zip(release.variants[id].values(), each.fingerprints, strict=True)
        if keys is not None
    }
    alike: dict[str, set[str]] = defaultdict(set)
    evidence: dict[str, dict[str, Attention]] = defaultdict(dict)
    for each, found in find_other_variants(suspects, fingerprints, release, worker.uploads, store):
        evidence[each.student][each.exercise] = found
        if each.is_a_miscopy:
            alike[each.student].add(each.exercise)
    # Their marks become provisional, which their pages have to say.
    graded = [
        from_json(Graded, to_json(Graded, worker(id, alike[id]))) if id in alike else its
        for id, its in zip(ids, graded, strict=True)
    ]
    unmatched = [*collected.unmatched, *(file for each in graded for file in each.unmatched)]
    return ClassResult(
        release.title,
        tuple(_with_evidence(each.result, evidence[each.result.id]) for each in graded),
        tuple(sorted(unmatched, key=lambda each: each.file)),
        worker.rules.sentences(),
        tuple(collected.warnings),
    )


def _with_evidence(student: StudentResult, found: Mapping[str, Attention]) -> StudentResult:
    exercises = (
        replace(r, attention=(*r.attention, found[r.exercise])) if r.exercise in found else r
        for r in student.exercises
    )
    return replace(student, exercises=tuple(exercises))
