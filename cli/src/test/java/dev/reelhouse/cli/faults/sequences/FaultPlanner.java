package dev.reelhouse.cli.faults.sequences;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;

/** Chooses faults evenly among the kinds of step that an operation has been seen to take. */
final class FaultPlanner {
  private static final String OPENING = "opening";
  private static final List<Fault> FAULTS =
      List.of(
          Fault.KILL,
          Fault.KILL,
          Fault.KILL,
          Fault.FREEZE,
          Fault.FULL_DISK,
          Fault.METASTORE,
          Fault.METASTORE);

  private final Map<String, Map<String, Integer>> steps = new HashMap<>();
  private final Map<Fault, Integer> struck = new EnumMap<>(Fault.class);
  private final Map<String, Integer> byOperation = new TreeMap<>();
  private final Set<String> stepsStruck = new HashSet<>();

  /** An operation that has not been seen yet is taken to be like a load. */
  Writer.Plan anywhereIn(String operation, Random random) {
    return plan(steps.getOrDefault(operation, steps.get("load")), random);
  }

  /** For a writer that comes after a fault, while it takes over and clears up. */
  Writer.Plan inTheOpening(Random random) {
    return plan(steps.get(OPENING), random);
  }

  /** Only a writer that came to its end shows all the steps. */
  void learn(String operation, Writer writer, Writer.Plan plan) {
    if (writer.wasStruck()) {
      struck.merge(plan.fault(), 1, Integer::sum);
      byOperation.merge(writer.wasStruckInItsOpening() ? OPENING : operation, 1, Integer::sum);
      stepsStruck.add(plan.step());
    } else if (!writer.steps().isEmpty()) {
      steps.put(operation, new TreeMap<>(writer.steps()));
    }
    if (!writer.wasStruck() || !writer.wasStruckInItsOpening()) {
      steps.merge(
          OPENING, new TreeMap<>(writer.opening()), (old, next) -> next.isEmpty() ? old : next);
    }
  }

  int faults() {
    return struck.values().stream().mapToInt(Integer::intValue).sum();
  }

  @Override
  public String toString() {
    return faults()
        + " faults "
        + struck
        + " in "
        + byOperation
        + " at "
        + stepsStruck.size()
        + " kinds of step";
  }

  private static Writer.Plan plan(Map<String, Integer> seen, Random random) {
    Fault fault = FAULTS.get(random.nextInt(FAULTS.size()));
    List<String> choice = seen.keySet().stream().filter(fault::canStrike).toList();
    if (choice.isEmpty()) {
      return plan(seen, random);
    }
    String step = choice.get(random.nextInt(choice.size()));
    return new Writer.Plan(
        fault,
        step,
        1 + random.nextInt(seen.get(step)),
        fault == Fault.KILL || random.nextBoolean());
  }
}
