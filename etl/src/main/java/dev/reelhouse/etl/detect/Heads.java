package dev.reelhouse.etl.detect;

import dev.reelhouse.etl.detect.layout.Head;
import dev.reelhouse.etl.detect.layout.Header;
import dev.reelhouse.etl.detect.layout.LayoutDetector;
import dev.reelhouse.etl.file.InputFile;
import dev.reelhouse.etl.plan.Columns;
import dev.reelhouse.etl.plan.Field;
import dev.reelhouse.etl.plan.KeptPlan;
import dev.reelhouse.etl.plan.ReadOptions;
import dev.reelhouse.etl.plan.Table;
import dev.reelhouse.warehouse.RefusedException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Provides each file's {@link LayoutDetector}, configured with the saved plan of its source and
 * with the user's options, which override that plan.
 */
final class Heads {
  private final Contents contents;
  private final ReadOptions options;
  private final List<KeptPlan> keptPlans;
  private final Map<List<Object>, Start> starts = new HashMap<>();
  private ReadOptions assumed = ReadOptions.NONE;

  /** A file's detector, and the plan of its source's last load if the file still fits it. */
  record Start(LayoutDetector detector, Optional<KeptPlan> kept) {}

  Heads(Contents contents, ReadOptions options, List<KeptPlan> keptPlans) {
    this.contents = contents;
    this.options = options;
    this.keptPlans = keptPlans;
  }

  /** Returns only the options that the user gave. */
  ReadOptions options() {
    return options;
  }

  /** Sets default options for every file. A saved plan and the user's options override them. */
  void assume(ReadOptions guess) {
    assumed = guess;
    starts.clear();
  }

  Contents.Content content(InputFile file) {
    return contents.of(file, options.charset());
  }

  /** Returns the detector and saved plan for a file's first lines. */
  Start start(String source, Head head) {
    return starts.computeIfAbsent(
        List.of(source, head),
        first -> {
          Optional<KeptPlan> kept =
              plansOf(source)
                  .filter(plan -> fits(plan, head))
                  .findFirst()
                  .map(this::withoutOverruled);
          return new Start(
              new LayoutDetector(
                  head,
                  assumed.plus(kept.map(KeptPlan::options).orElse(ReadOptions.NONE)).plus(options)),
              kept);
        });
  }

  Start start(Candidate candidate) {
    return start(candidate.name(), content(candidate.largest()).head());
  }

  LayoutDetector of(Candidate candidate) {
    return start(candidate).detector();
  }

  /** Returns the detector, or empty if the file is empty, damaged or not data. */
  Optional<LayoutDetector> ifReadable(Candidate candidate) {
    try {
      return Optional.of(of(candidate));
    } catch (RefusedException noTable) {
      return Optional.empty();
    }
  }

  /** Returns the columns that the candidate's header names, if they make up a table. */
  Optional<Columns> header(Candidate candidate) {
    return ifReadable(candidate)
        .flatMap(head -> head.byHeader(FileNames.loosely(candidate.name())));
  }

  List<String> firstCells(Candidate candidate) {
    return ifReadable(candidate).map(LayoutDetector::firstCells).orElse(List.of());
  }

  /** Returns the table that the source was last loaded into, unless the options override it. */
  Optional<Table> keptTable(Candidate candidate) {
    return plansOf(candidate.name())
        .findAny()
        .flatMap(any -> ifReadable(candidate))
        .flatMap(any -> start(candidate).kept())
        .flatMap(kept -> kept.options().table());
  }

  /** Returns the saved plans for a source's name, whether or not its files fit them. */
  Stream<KeptPlan> plansOf(String source) {
    return keptPlans.stream().filter(plan -> plan.source().equals(KeptPlan.sourceOf(source)));
  }

  /**
   * Returns whether a saved plan applies: the file has the same header, or a different one that
   * still has all the columns that the plan maps.
   */
  private static boolean fits(KeptPlan plan, Head head) {
    LayoutDetector detector = new LayoutDetector(head, plan.options());
    List<String> header = detector.header(plan.table());
    if (!plan.options().all(ReadOptions.COLUMNS).isEmpty()) {
      return header.equals(plan.header()) && detector.fitsWell(plan.table());
    }
    List<String> names = Stream.concat(header.stream(), head.partitions().stream()).toList();
    return header.equals(plan.header())
        ? !header.isEmpty() || detector.fitsWell(plan.table())
        : !plan.header().isEmpty()
            && plan.options().mappings().stream()
                .allMatch(
                    mapping -> mapping.leavesOut() || Header.indexOf(mapping.column(), names) >= 0)
            && new LayoutDetector(head, ReadOptions.NONE)
                .byHeader(Optional.empty())
                .map(
                    columns -> columns.table() == plan.table() || plan.options().maps(Field.RATING))
                .orElse(true);
  }

  private KeptPlan withoutOverruled(KeptPlan plan) {
    ReadOptions left = plan.options();
    if (!options.all(ReadOptions.COLUMNS).isEmpty()
        || options.maps(Field.RATING)
        || options.maps(Field.WEIGHT)
        || options.table().orElse(plan.table()) != plan.table()) {
      left = left.without(ReadOptions.TABLE, ReadOptions.COLUMNS, ReadOptions.MAP);
    }
    if (options.scale().isPresent() || !options.all(ReadOptions.NO_RATING).isEmpty()) {
      left = left.without(ReadOptions.RATING_SCALE, ReadOptions.NO_RATING);
    }
    return new KeptPlan(plan.source(), plan.table(), plan.header(), left);
  }
}
