package dev.reelhouse.online.relay;

import dev.reelhouse.online.store.Program;
import dev.reelhouse.online.topics.Lag;
import dev.reelhouse.online.topics.Stage;
import dev.reelhouse.online.topics.Topics;
import java.util.stream.Collectors;

/** Prints the {@link Lag}, for {@code reelhouse status}. */
final class LagReport {
  private LagReport() {}

  /** Prints the report. The only argument is the database's name. */
  public static void main(String[] args) {
    Program.run(
        () -> {
          Topics topics = Topics.fromEnvironment(args[0]);
          System.out.println(
              topics
                  .ask(admin -> Lag.of(admin, topics))
                  .map(LagReport::describe)
                  .orElse(
                      "Stream lag: none, as `reelhouse stream` has not run for this database."));
        });
  }

  private static String describe(Lag lag) {
    String line =
        "Stream lag, in events: "
            + lag.waiting().entrySet().stream()
                .map(stage -> stage.getKey() + " " + stage.getValue())
                .collect(Collectors.joining(", "))
            + ". Dead letters: "
            + lag.deadLetters()
            + ".";
    if (!lag.unrecorded().isEmpty()) {
      line +=
          lag.unrecorded().stream()
              .map(Stage::toString)
              .collect(
                  Collectors.joining(
                      ", ",
                      " Kafka has no offsets of ",
                      ", so that lag is not known until `reelhouse stream` records them."));
    }
    long expired =
        lag.expired().getOrDefault(Stage.RELAY, 0L)
            + Math.max(
                lag.expired().getOrDefault(Stage.LISTS, 0L),
                lag.expired().getOrDefault(Stage.WAREHOUSE, 0L));
    return expired == 0
        ? line
        : line
            + " "
            + expired
            + " events expired from Kafka unread: `reelhouse stream` takes them from MongoDB.";
  }
}
