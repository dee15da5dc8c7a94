package dev.reelhouse.cli.command.query.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TitleIndexTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '~',
      textBlock =
          """
    The Low Water                # 1997 # 1
    low water                    # 1998 # 1
    Low Water                    # 2010 # 2
    Low Water                    # 2003 #
    Low Water                    #      #
    Salt & Rope                  # 1999 # 3
    L'Été du sel                 # 1999 # 3
    The Second Tide              # 1980 # 4
    The Second Tide              # 1981 #
    Harbour                      # 1980 #
    """)
  void findsOneMovieOrNone(String title, Integer year, Long movieId) {
    TitleIndex index = new TitleIndex();
    index.add(1, "Low Water, The (1997)", 1997);
    index.add(2, "Low Water (2010)", 2010);
    index.add(3, "Salt and Rope (Ete du sel, L') (1999)", 1999);
    index.add(4, "Harbour: Part II - The Second Tide (1980)", 1980);
    index.add(5, "Harbour: Part III (1980)", 1980);

    assertThat(index.find(title, year)).isEqualTo(Optional.ofNullable(movieId));
  }
}
