package dev.reelhouse.etl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reelhouse.etl.LoadSummary.TableLoad;
import dev.reelhouse.testing.RealData;
import dev.reelhouse.testing.Slow;
import dev.reelhouse.testing.Thorough;
import org.junit.jupiter.api.Test;

@Slow
class RealDataTest {
  @Test
  @Thorough
  void loadsEveryRowOfMovieLens() {
    Database database = new Database();
    LoadSummary summary = database.load(RealData.folder("ml-latest-small"));

    assertThat(summary.tables())
        .extracting(TableLoad::read)
        .containsExactly(100_836L, 3_683L, 9_742L, 9_742L);
    assertThat(summary.skippedFiles()).containsExactly("README.txt");
    assertThat(summary.emptyTables()).containsExactly("users");
    assertThat(summary.warnings()).isEmpty();
    assertThat(database.query("SELECT count(*), sum(rating) FROM ratings"))
        .containsExactly("100836;353083.0");
    assertThat(database.query("SELECT count(*), count_if(title LIKE '%,%') FROM movies"))
        .containsExactly("9742;2079");
    assertThat(database.query("SELECT count_if(tmdbId IS NULL), min(imdbId) FROM links"))
        .containsExactly("8;0000417");
    assertThat(database.query("SELECT count(*) FROM rejected_rows")).containsExactly("0");
  }

  @Test
  void loadsMovieTweetingsOnItsOwnScale() {
    Database database = new Database();
    LoadSummary summary = database.load(RealData.folder("movietweetings"));

    assertThat(summary.tables()).isNotEmpty().allMatch(table -> table.loaded() == table.read());
    assertThat(database.query("SELECT count(*), min(rating), max(rating) FROM ratings"))
        .containsExactly("100000;0.0;10.0");
    assertThat(database.query("SELECT title, `year` FROM movies WHERE movieId = 2844"))
        .containsExactly("Fantômas - À l'ombre de la guillotine (1913);1913");
  }
}
