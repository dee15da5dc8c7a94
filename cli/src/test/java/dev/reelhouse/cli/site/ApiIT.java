package dev.reelhouse.cli.site;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.harness.Sockets;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.TwoCamps;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Servers;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ResourceLock(SharedSite.LOCK)
@Servers
class ApiIT {
  private static SharedSite site;
  private static Visitor anyone;

  @BeforeAll
  static void open() throws IOException {
    site = SharedSite.get();
    anyone = site.anonymous();
  }

  @ParameterizedTest
  @CsvSource({
    "the matrix,1",
    "'Matrix, The',1",
    "matrx reloded,2",
    "matrix rel,2",
    "AMELIE,61",
    "amélie,61",
    "tautou,61",
    "cyberpunk,1",
    "matirx,1",
    "tatou,61",
    "relaodde,2",
    "romance 2001,61",
    "scifi 1999,1"
  })
  void searchFinds(String text, long first) {
    assertThat(anyone.search(text)).first().isEqualTo(first);
  }

  @ParameterizedTest
  @ValueSource(strings = {"*", "\"}},{\"match_all\":{}}", "title:* OR (", "\\", ""})
  void searchTextIsNoQuery(String text) {
    assertThat(anyone.search(text)).isEmpty();
  }

  @Test
  void searchFindsAGenre() {
    assertThat(anyone.search("sci-fi")).hasSize(10).allMatch(TwoCamps::isSciFi);
    assertThat(anyone.search("romance 1990")).hasSize(10).noneMatch(TwoCamps::isSciFi);
  }

  @Test
  void pagesOfASearchComeFromOneList() {
    assertThat(anyone.movies("/api/movies/search?q=mtarxi&offset=1"))
        .isEqualTo(anyone.search("mtarxi").subList(1, 2));
  }

  /** Folding makes these 3 and 18 times as long. Only the search server forgives the typo. */
  @ParameterizedTest
  @ValueSource(strings = {"한", "ﷺ", "映"})
  void longQueryLeavesSearchOn(String letter) {
    assertThat(anyone.search(letter.repeat(200))).isEmpty();

    assertThat(anyone.search("matrx")).contains(1L);
  }

  @Test
  void moviesAreAlikeInTheirPeopleAndDescriptions() {
    assertThat(anyone.movies("/api/movies/61/similar?by=content")).first().isEqualTo(100L);
    assertThat(anyone.movies("/api/movies/70/similar?by=content")).first().isEqualTo(110L);

    Visitor user = anyone.signUp("lighthouse keeper");
    user.rate(110, 5).ok();
    JsonNode first = user.get("/api/me/recommendations?source=content").ok().get(0);
    assertThat(first.get("movieId").asLong()).isEqualTo(70);
    assertThat(first.get("because").asLong()).isEqualTo(110);
  }

  @Test
  void detailsHaveLinksAndSimilarMoviesAreOfTheSameCamp() {
    JsonNode movie = anyone.get("/api/movies/1").ok();

    assertThat(movie.get("imdbUrl").asText()).endsWith("/title/tt0133093/");
    assertThat(movie.get("tmdbUrl").asText()).endsWith("/movie/603");
    assertThat(anyone.movies("/api/movies/1/similar"))
        .hasSize(10)
        .allMatch(TwoCamps::isSciFi)
        .doesNotContain(1L);
    assertThat(anyone.movies("/api/movies/62/similar?by=content"))
        .hasSize(10)
        .noneMatch(TwoCamps::isSciFi);
  }

  @Test
  void chartsAreThoseOfTheWarehouseAndArePaged() {
    List<Long> topRated =
        PublishedRows.local(site.shell()).rows("top_rated_movies").stream()
            .sorted(Comparator.comparing(row -> Integer.valueOf(row.get("place"))))
            .map(row -> Long.valueOf(row.get("movieId")))
            .toList();

    assertThat(anyone.movies("/api/charts/top-rated")).hasSize(10).isEqualTo(topRated);
    assertThat(anyone.movies("/api/charts/top-rated?offset=3&limit=2"))
        .isEqualTo(topRated.subList(3, 5));
    assertThat(anyone.get("/api/charts/most-rated").ok().findValues("ratingCount"))
        .map(JsonNode::asInt)
        .hasSize(10)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(anyone.movies("/api/charts/recent")).hasSize(10);
    assertThat(anyone.get("/api/genres").ok().findValuesAsText("genre"))
        .containsExactly("Romance", "Sci-Fi");
    assertThat(anyone.movies("/api/genres/Sci-Fi/top")).hasSize(10).allMatch(TwoCamps::isSciFi);
  }

  @Test
  void detailsHaveTheReleaseTheShootingAndTheLanguages() {
    JsonNode movie = anyone.get("/api/movies/61").ok();

    assertThat(movie.get("issued").asText()).isEqualTo("25 April 2001");
    assertThat(movie.get("shot").asText()).isEqualTo("2000");
    assertThat(movie.get("languages")).map(JsonNode::asText).containsExactly("French", "Russian");
  }

  @Test
  void chartOfAMonthIsThatOfTheWarehouse() {
    List<String> august =
        PublishedRows.local(site.shell()).rows("monthly_movie_counts").stream()
            .filter(row -> row.get("yearMonth").equals("201708"))
            .sorted(
                Comparator.comparing(
                        (Map<String, String> row) -> -Long.valueOf(row.get("ratingCount")))
                    .thenComparing(row -> Long.valueOf(row.get("movieId"))))
            .map(row -> row.get("movieId") + " " + row.get("ratingCount"))
            .toList();

    assertThat(anyone.get("/api/charts/months").ok().findValuesAsText("month"))
        .containsExactly("201711", "201710", "201709", "201708", "201707");
    assertThat(anyone.get("/api/charts/recent?month=2017-08&offset=3&limit=1000").ok())
        .map(movie -> movie.get("movieId") + " " + movie.get("monthCount"))
        .isEqualTo(august.subList(3, august.size()));
    assertThat(anyone.movies("/api/charts/recent?month=201711"))
        .isEqualTo(anyone.movies("/api/charts/recent"));
    assertThat(anyone.movies("/api/charts/recent?month=199901")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "/api/charts/recent?month=201713,400",
    "/api/user-lists/ratings?user=2,404",
    "/api/user-lists/recommendations?user=2,404",
    "/api/movies/999,404",
    "/api/movies/x,400",
    "/api/movies/search,400",
    "/api/genres/None/top,404",
    "/api/charts/recent?limit=0,400",
    "/api/charts/recent?offset=x,400",
    "/api/nothing,404",
    "/api/me/ratings,401"
  })
  void wrongRequestIsAProblem(String path, int status) {
    anyone.get(path).isProblem(status);
  }

  @Test
  void wrongBodyIsAProblem() {
    Visitor user = anyone.signUp("careless");

    user.rate(1, 5.5).isProblem(400);
    user.rate(1, 3.3).isProblem(400);
    user.rate(999, 3).isProblem(404);
    user.send("PUT", "/api/me/ratings/1", "{\"rating\":").isProblem(400);
    user.tag(1, "two\nlines").isProblem(400);
    user.tag(1, "x".repeat(20_000)).isProblem(413);
    anyone.signIn("careless", "wrong password").isProblem(401);
    anyone
        .send("POST", "/api/users", Map.of("username", "CARELESS", "password", Visitor.PASSWORD))
        .isProblem(409);
    anyone
        .send(
            "POST",
            "/api/users",
            Map.of("username", Map.of("$ne", ""), "password", Visitor.PASSWORD))
        .isProblem(400);
    assertThat(user.movies("/api/me/ratings")).isEmpty();
  }

  @Test
  void newUserGetsTheirGenresAndNeverWhatTheyRated() {
    Visitor user = anyone.signUp("romantic", "Romance");
    List<Long> first = user.movies("/api/me/recommendations");
    assertThat(first).isEqualTo(anyone.movies("/api/genres/Romance/top"));

    user.rate(first.get(0), 5).ok();

    assertThat(user.movies("/api/me/recommendations?limit=200"))
        .isNotEmpty()
        .doesNotHaveDuplicates()
        .doesNotContain(first.get(0));
    assertThat(
            user.get("/api/me/recommendations?source=content").ok().get(0).get("because").asLong())
        .isEqualTo(first.get(0));
    assertThat(user.movies("/api/me/recommendations?genre=Sci-Fi"))
        .hasSize(10)
        .allMatch(TwoCamps::isSciFi);
  }

  @Test
  void ratingsBelongToOneUserAndSigningOutEndsTheToken() {
    Visitor one = anyone.signUp("one");
    Visitor other = anyone.signUp("other");

    one.rate(5, 2).ok();
    one.rate(5, 4.5).ok();
    one.rate(6, 1).ok();
    one.unrate(6).ok();
    other.unrate(5).ok();

    assertThat(one.get("/api/me/ratings").ok().findValuesAsText("rating")).containsExactly("4.5");
    assertThat(other.movies("/api/me/ratings?userId=" + one.userId())).isEmpty();
    one.send("DELETE", "/api/sessions", "").ok();
    one.get("/api/me/ratings").isProblem(401);
  }

  @Test
  void tagStaysTextAndBecomesSearchable() {
    String tag = "zanzibar|1|5 <b>\"$x\"";

    anyone.signUp("tagger").tag(7, tag).ok();

    assertThat(anyone.get("/api/movies/7").ok().get("tags").get(0).asText()).isEqualTo(tag);
    SharedSite.eventually(() -> assertThat(anyone.search("zanzibar")).containsExactly(7L));
  }

  @Test
  void signInsAreLimited() {
    anyone.signUp("guessed");
    for (int attempt = 0; attempt < 10; attempt++) {
      anyone.signIn("guessed", "guess number " + attempt).isProblem(401);
    }

    anyone.signIn("guessed", Visitor.PASSWORD).isProblem(429);
  }

  @Test
  void routesAreDescribed() {
    assertThat(anyone.get("/api/openapi.json").ok().get("paths").fieldNames())
        .toIterable()
        .contains("/api/health", "/api/movies/search", "/api/me/recommendations", "/api/me/tags");
  }

  @Test
  void everyListenerIsOnLoopbackAndTheServerHasNoSpark() throws IOException {
    List<ProcessHandle> processes = new ArrayList<>(List.of(site.server()));
    for (String daemon : List.of("mongo", "redis", "opensearch", "kafka", "flume")) {
      processes.add(site.daemon(daemon));
    }

    assertThat(Sockets.listeningIn(processes)).hasSize(7).allMatch(Sockets::isLoopback);
    assertThat(Files.readString(Path.of("/proc/" + site.server().pid() + "/cmdline")))
        .doesNotContain("spark/jars");
    assertThat(Shell.ROOT.resolve("online/server/target/lib").toFile().list())
        .isNotEmpty()
        .noneMatch(jar -> jar.contains("spark"));
  }
}
