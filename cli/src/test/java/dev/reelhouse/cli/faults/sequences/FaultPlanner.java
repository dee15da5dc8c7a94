package dev.reelhouse.cli.faults.sequences;

import java.util.TreeMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.List;
import java.util.Random;

import java.util.EnumMap;

/** Chooses faults evenly among the kinds of step that an operation has been seen to take. */
final class FaultPlanner {
  private final Map<String, Map<String, Integer>> steps = new HashMap<>();
  private final Map<Fault, Integer> struck = new EnumMap<>(Fault.class);
  private final Set<String> stepsStruck = new HashSet<>();

  /** An operation that has not been seen yet is taken to be like a load. */
  Writer.Plan plan(String operation, Random random) {
    Fault fault = List.of(Fault.KILL, Fault.KILL, Fault.FREEZE, Fault.FULL_DISK, Fault.METASTORE).get(random.nextInt(5));
    Map<String, Integer> seen = steps.getOrDefault(operation, steps.getOrDefault("load", Map.of()));
    List<String> choice = seen.keySet().stream().filter(fault::canStrike).toList();
    if (choice.isEmpty()) {
      return null;
    }
    String step = choice.get(random.nextInt(choice.size()));
    return new Writer.Plan(fault, step, 1 + random.nextInt(seen.get(step)), fault == Fault.KILL || random.nextBoolean());
  }

  /** Only a writer that came to its end shows all the steps. */
  void learn(String operation, Writer writer, Writer.Plan plan) {
    if (writer.wasStruck()) {
      struck.merge(plan.fault(), 1, Integer::sum);
      stepsStruck.add(plan.step());
    } else if (!writer.steps().isEmpty()) {
      steps.put(operation, new TreeMap<>(writer.steps()));
    }
  }

  int faults() {
    return struck.values().stream().mapToInt(Integer::intValue).sum();
  }

  @Override
  public String toString() {
    return faults() + " faults " + struck + " at " + stepsStruck.size() + " kinds of step";
  }
}
