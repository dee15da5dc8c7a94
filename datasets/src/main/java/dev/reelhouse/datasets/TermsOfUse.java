package dev.reelhouse.datasets;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** Finds the terms of use in a release's README, which is plain text or HTML. */
final class TermsOfUse {
  static final String POINTER =
      "See https://grouplens.org/datasets/movielens/ for the terms of use.";

  private static final Pattern SECTION =
      Pattern.compile("(?is)usage license[^\\n]*\\n=+\\s*\\n(.*?)(?=\\n[^\\n]+\\n={3,}|\\z)");

  private TermsOfUse() {}

  static String from(String readme) {
    String text = readme.replace("\r", "");
    if (text.matches("(?is).*</h\\d>.*")) {
      text =
          StringEscapeUtils.unescapeHtml4(
              text.replaceAll("(?i)(\\s*</a>)?\\s*</h\\d>", "\n===\n")
                  .replaceAll("(?i)<h\\d", "\n$0")
                  .replaceAll("<[^>]*>", ""));
    }
    Matcher section = SECTION.matcher(text);
    return section.find() ? section.group(1).strip().replaceAll("\\n\\s*\\n", "\n\n") : POINTER;
  }
}
