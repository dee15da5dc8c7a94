package dev.reelhouse.etl.plan;

import dev.reelhouse.etl.file.Refusals;
import dev.reelhouse.warehouse.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Thrown for a file that cannot be loaded with the given options, but might be with others. It
 * carries suggested options, of which the user sees only those that work on a sample.
 */
@SuppressWarnings("serial")
public final class Undecided extends RuntimeException {
  private final String file;
  private final String advice;
  private final List<Suggestion> suggestions = new ArrayList<>();

  /** Suggested options, and a phrase that says when they apply, such as "if they are counts". */
  public record Suggestion(ReadOptions options, String when) {}

  /** Creates the exception. {@code advice} is shown only if no suggestion works. */
  public Undecided(String file, String reason, String advice) {
    super(reason);
    this.file = file;
    this.advice = advice;
  }

  public Undecided suggest(ReadOptions options, String when) {
    suggestions.add(new Suggestion(options, when));
    return this;
  }

  public String file() {
    return file;
  }

  public List<Suggestion> suggestions() {
    return suggestions;
  }

  public RefusedException refusal(List<Suggestion> working) {
    String offers =
        working.stream()
            .map(suggestion -> (suggestion.options() + " " + suggestion.when()).strip())
            .collect(Collectors.joining(", or "));
    return Refusals.file(
        file, String.valueOf(getMessage()), working.isEmpty() ? advice : "Give " + offers);
  }
}
