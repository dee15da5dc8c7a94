package dev.reelhouse.cli.site;

import static dev.reelhouse.cli.site.harness.RunningStream.REALTIME;
import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reelhouse.cli.harness.PublishedRows;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.SiteDatabase;
import dev.reelhouse.cli.site.harness.Stores;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Thorough;
import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.Warehouse;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.ResourceLock;

/**
 * The site and the stream for a streaming service's export, under a rule. What is expected comes
 * from the export's files.
 */
@Thorough
@ResourceLock(SharedSite.LOCK)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RuleOnSiteIT {
  private static final String DATABASE = "service";
  private static final String RULE = "item.available AND (item.for_kids OR NOT user.kid)";
  private static final String LISTS = "/api/user-lists/recommendations?user=";

  private static final List<Shell.Running> RUNNING = new ArrayList<>();
  private static final Map<String, Long> IDS = new HashMap<>();
  private static Shell shell;
  private static Stores stores;
  private static Visitor anyone;
  private static Visitor account;
  private static List<String[]> events;
  private static Set<Long> available;
  private static Set<Long> forKids;

  @BeforeAll
  static void open() throws IOException {
    shell = Shell.in(DATABASE).after(SharedSite.get().sandboxShell().prelude());
    stores = new Stores(SharedSite.get());
    shell.sh("reelhouse generate --service --ratings 12000 --output input").ok();
    reelhouse("run --input input --effort quick --list-length 1000 --eligible '" + RULE + "'");
    reelhouse("publish");
    Shell.Running server = start("serve --port 0 --user-lists");
    start("stream --batch-seconds 3");
    rows("movie_keys")
        .forEach(row -> IDS.put(row.get("movieKey"), Long.valueOf(row.get("movieId"))));
    rows("user_keys").forEach(row -> IDS.put(row.get("userKey"), Long.valueOf(row.get("userId"))));
    events = file("events");
    available = titles(title -> title[title.length - 3].equals("true"));
    forKids = titles(title -> title[title.length - 2].equals("true"));
    forKids.retainAll(available);
    anyone = new Visitor(SharedSite.addressOf(server), "");
    account = anyone.signUp("viewer", "Horror");
  }

  @AfterAll
  static void close() {
    RUNNING.forEach(running -> running.process().destroy());
    RUNNING.forEach(Shell.Running::await);
    stores.close();
  }

  @Test
  @Order(1)
  void unknownUsersGetFullListsOfChildrensTitles() {
    assertChartsAndSimilarMoviesHave(anyone, forKids);
    assertChartsAndSimilarMoviesHave(account, forKids);
    assertThat(account.movies("/api/me/recommendations")).hasSize(10).isSubsetOf(forKids);

    long hidden = titles(title -> !available.contains(IDS.get(title[0]))).iterator().next();
    String title = anyone.get("/api/movies/" + hidden).ok().get("title").asText();
    assertThat(anyone.search(title)).contains(hidden);
  }

  @Test
  @Order(2)
  void eachProfileGetsWhatItMayAndForWhatItPlayed() {
    for (String[] profile : file("profiles")) {
      Set<Long> history = history(profile[0]);
      Set<Long> left = allowed(profile);
      left.removeAll(history);
      assertThat(anyone.movies(LISTS + profile[0] + "&source=offline&limit=1000"))
          .as(profile[0])
          .containsExactlyInAnyOrderElementsOf(left);
      assertThat(anyone.movies("/api/user-lists/ratings?limit=100&user=" + profile[0]))
          .hasSize(Math.min(30, history.size()))
          .allMatch(history::contains);
      assertFullAndAllowed(profile, "content", history);
      assertThat(anyone.get(LISTS + profile[0] + "&limit=1000").ok().findValues("because"))
          .allMatch(reason -> history.contains(reason.asLong()));
    }
  }

  @Test
  @Order(3)
  void realTimeListsObeyTheRuleAndBatchesLeaveItAlone() {
    Snapshot before = snapshot();
    List<String[]> profiles =
        file("profiles").stream()
            .filter(profile -> !withEvent(profile[0], "dislike").isEmpty())
            .limit(20)
            .toList();
    assertThat(profiles).map(profile -> profile[1]).contains("true", "false");
    long adult = available.stream().filter(id -> !forKids.contains(id)).findFirst().orElseThrow();
    for (String[] profile : profiles) {
      rate(profile[0], adult);
      rate(profile[0], withEvent(profile[0], "dislike").iterator().next());
    }
    account.rate(adult, 5).ok();

    eventually(() -> assertThat(account.movies(REALTIME)).hasSize(10).isSubsetOf(forKids));
    for (String[] profile : profiles) {
      Set<Long> reasons = history(profile[0]);
      reasons.add(adult);
      eventually(() -> assertFullAndAllowed(profile, "realtime", reasons));
    }
    assertThat(profiles)
        .anyMatch(
            profile ->
                !forKids.containsAll(anyone.movies(LISTS + profile[0] + "&source=realtime")));
    eventually(
        () -> assertThat(rows("ratings")).map(row -> row.get("userId")).contains(account.userId()));
    assertThat(
            Stream.of(
                "events",
                "event_kinds",
                "movie_attributes",
                "user_attributes",
                "list_settings",
                "movie_eligibility",
                "user_eligibility"))
        .allSatisfy(
            table -> assertThat(snapshot().version(table)).isEqualTo(before.version(table)));
  }

  @Test
  @Order(4)
  void newRuleGivesAnAccountItsGroupAndHidesItsOldRealTimeList() {
    Set<Long> forAdults = new HashSet<>(available);
    forAdults.removeAll(forKids);
    String rule = "item.available AND item.for_kids != (user.userId <=> " + account.userId() + ")";
    reelhouse(
        "run --input input --model popularity --allow-worse --list-length 1000 --eligible '"
            + rule
            + "'");
    assertThat(reelhouse("publish")).contains("Published");

    eventually(() -> assertThat(account.movies(REALTIME)).isEmpty());
    assertThat(account.movies("/api/me/recommendations")).hasSize(10).isSubsetOf(forAdults);
    assertChartsAndSimilarMoviesHave(account, forAdults);
    assertChartsAndSimilarMoviesHave(anyone, forKids);
    account.rate(forKids.iterator().next(), 5).ok();
    eventually(() -> assertThat(account.movies(REALTIME)).hasSize(10).isSubsetOf(forAdults));
  }

  @Test
  @Order(5)
  void erasedUserDoesNotComeBackThroughKafka() {
    String erased = IDS.get("p000001").toString();
    reelhouse("forget --user p000001");
    long movie = forKids.iterator().next();
    rate("p000001", movie);
    rate("p000009", movie);

    eventually(
        () ->
            assertThat(rows("site_ratings"))
                .map(row -> row.get("userId"))
                .contains(IDS.get("p000009").toString())
                .doesNotContain(erased));
    eventually(() -> assertThat(anyone.movies(LISTS + "p000009&source=realtime")).isNotEmpty());
    anyone.get(LISTS + erased).isProblem(404);
    try (SiteDatabase mongo = new SiteDatabase(shell, DATABASE)) {
      assertThat(mongo.holding("p000001")).isEmpty();
      assertThat(mongo.collection("realtime").distinct("_id", Long.class))
          .doesNotContain(Long.valueOf(erased));
    }
  }

  private static void assertChartsAndSimilarMoviesHave(Visitor viewer, Set<Long> allowed) {
    Predicate<String[]> showsInterest = event -> event[2].matches("play|like");
    Set<Long> played = movies(showsInterest);
    played.retainAll(allowed);
    assertThat(viewer.movies("/api/charts/most-rated?limit=1000"))
        .containsExactlyInAnyOrderElementsOf(played);
    assertThat(viewer.movies("/api/charts/recent")).hasSize(10).allMatch(allowed::contains);
    assertThat(viewer.movies("/api/charts/top-rated")).allMatch(allowed::contains);
    assertThat(viewer.movies("/api/genres/Comedy/top")).isNotEmpty().isSubsetOf(played);

    Set<Long> inJanuary = movies(showsInterest.and(event -> event[4].startsWith("2020-01")));
    inJanuary.retainAll(allowed);
    List<Long> month = viewer.movies("/api/charts/recent?month=202001&limit=1000");
    assertThat(month).containsExactlyInAnyOrderElementsOf(inJanuary);
    assertThat(viewer.movies("/api/charts/recent?month=202001&offset=3"))
        .isEqualTo(month.subList(3, 13));

    for (long movie : titles(title -> title[0].endsWith("7"))) {
      for (String by : List.of("ratings", "content")) {
        assertThat(viewer.movies("/api/movies/" + movie + "/similar?limit=1000&by=" + by))
            .containsExactlyInAnyOrderElementsOf(
                allowed.stream().filter(id -> id != movie).toList());
      }
    }
  }

  private static void assertFullAndAllowed(String[] profile, String source, Set<Long> reasons) {
    Set<Long> allowed = allowed(profile);
    long left = allowed.stream().filter(id -> !reasons.contains(id)).count();
    JsonNode list = anyone.get(LISTS + profile[0] + "&limit=1000&source=" + source).ok();
    assertThat(list.findValues("movieId"))
        .as("%s of %s", source, profile[0])
        .hasSizeGreaterThanOrEqualTo((int) Math.min(10, left))
        .allMatch(movie -> allowed.contains(movie.asLong()));
    assertThat(list.findValues("because")).allMatch(reason -> reasons.contains(reason.asLong()));
  }

  private static Set<Long> allowed(String[] profile) {
    Set<Long> allowed = new HashSet<>(profile[1].equals("true") ? forKids : available);
    allowed.removeAll(withEvent(profile[0], "dislike"));
    return allowed;
  }

  private static Set<Long> history(String profile) {
    Set<Long> history = withEvent(profile, "play|like");
    history.removeAll(withEvent(profile, "dislike"));
    return history;
  }

  private static Set<Long> withEvent(String profile, String kinds) {
    return movies(event -> event[0].equals(profile) && event[2].matches(kinds));
  }

  private static Set<Long> movies(Predicate<String[]> event) {
    return new HashSet<>(events.stream().filter(event).map(row -> IDS.get(row[1])).toList());
  }

  private static Set<Long> titles(Predicate<String[]> title) {
    return new HashSet<>(
        file("titles").stream().filter(title).map(row -> IDS.get(row[0])).toList());
  }

  private static List<String[]> file(String name) {
    String text = Shell.read(shell.folder().resolve("input/" + name + ".csv"));
    return text.lines().skip(1).map(line -> line.split(",", -1)).toList();
  }

  private static void rate(String profile, long movie) {
    stores.produceRating(
        DATABASE, IDS.get(profile) + "|" + movie + "|5|" + Instant.now().getEpochSecond());
  }

  private static Snapshot snapshot() {
    Path folder = new Path(shell.folder().resolve("reelhouse-data/warehouse").toUri());
    return Warehouse.at(new Configuration(), folder, DATABASE).snapshot();
  }

  private static List<Map<String, String>> rows(String table) {
    return new PublishedRows(snapshot()).rows(table);
  }

  private static String reelhouse(String command) {
    return shell.sh("reelhouse " + command + " --database " + DATABASE).ok();
  }

  private static Shell.Running start(String command) {
    RUNNING.add(shell.start("bash", "-c", "exec reelhouse " + command + " --database " + DATABASE));
    return RUNNING.get(RUNNING.size() - 1);
  }
}
