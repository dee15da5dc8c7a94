package dev.reelhouse.cli.site;

import static dev.reelhouse.cli.site.harness.SharedSite.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.cli.site.harness.RunningServer;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.SiteDatabase;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Released;
import dev.reelhouse.testing.Servers;
import dev.reelhouse.testing.Thorough;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bson.Document;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;

/** The MongoDB databases that the releases of earlier formats wrote open whole. */
@ResourceLock(SharedSite.LOCK)
@Servers
class SiteFormatIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path fixture;
  private final String name = "former" + System.nanoTime();
  private Shell shell;
  private SiteDatabase database;

  private void restore(String release) throws IOException {
    shell =
        SharedSite.get()
            .sandboxShell()
            .after("export REELHOUSE_RATING_LOG=" + fixture.resolve("ratings.log"));
    database = new SiteDatabase(shell, name);
    Released.unpack("site-format-" + release + "-release.zip", fixture);
    for (File file : fixture.resolve("collections").toFile().listFiles()) {
      List<Document> rows =
          Files.readAllLines(file.toPath()).stream().map(Document::parse).toList();
      if (!rows.isEmpty()) {
        database.collection(file.getName()).insertMany(rows);
      }
    }
    // The earlier release has finished its deletion, so no server will repeat it.
    database.collection("deleted_users").updateMany(Filters.empty(), Updates.unset("begun"));
  }

  @AfterEach
  void close() {
    database.close();
  }

  @Test
  void whatTheFirstReleaseStoredIsAllThereAndMakesLists() throws IOException {
    restore("1/first");
    try (RunningServer server = new RunningServer(shell, name)) {
      for (String user : List.of("ann", "bob")) {
        Visitor visitor = server.visitor(answer(user + ".token"));
        assertThat(visitor.get("/api/me").ok()).isEqualTo(JSON.readTree(answer(user + ".json")));
        assertThat(visitor.get("/api/me/ratings").ok())
            .hasSize(4)
            .isEqualTo(JSON.readTree(answer(user + "-ratings.json")));
        assertThat(visitor.get("/api/me/recommendations?source=offline").ok())
            .isNotEmpty()
            .isEqualTo(JSON.readTree(answer(user + "-offline.json")));
        visitor.signIn(user, Visitor.PASSWORD).ok();
      }
      assertThat(Shell.read(fixture.resolve("ratings.log"))).contains(userId("ann") + "|5|0.5|");

      Visitor cleo = server.visitor(answer("cleo.token"));
      JsonNode movie = cleo.get("/api/movies/1").ok();
      assertThat(movie.get("tags"))
          .containsExactlyInAnyOrderElementsOf(JSON.readTree(answer("movie-1.json")).get("tags"));
      assertThat(movie.get("languages")).hasToString("[]");
      // Past the ten stored ones, these come from the stored vectors.
      assertThat(cleo.movies("/api/movies/1/similar?limit=20")).hasSize(20);
      cleo.send("DELETE", "/api/me", "").ok();
      assertThat(database.holding(userId("cleo"))).containsExactly("deleted_users");
    }
  }

  @Test
  void accountsRatingsAndTagsOfFormat1AreAllThereAndCanBeDeleted() throws IOException {
    restore("1/last");
    try (RunningServer server = new RunningServer(shell, name)) {
      for (String user : List.of("ann", "bob")) {
        Visitor visitor = server.visitor(answer(user + ".token"));
        assertThat(visitor.get("/api/me/export").ok())
            .isEqualTo(JSON.readTree(answer(user + ".json")));
        assertThat(visitor.get("/api/me/recommendations?source=offline").ok())
            .isNotEmpty()
            .isEqualTo(JSON.readTree(answer(user + "-offline.json")));
        visitor.signIn(user, Visitor.PASSWORD).ok();
      }
      assertThat(database.collection("editions").find().first().get("edition", Document.class))
          .containsEntry("format", 3);
      assertThat(database.holding(userId("cleo"))).containsExactly("deleted_users");
      // The removal of a rating is kept, and so is the rating that waited in the outbox.
      assertThat(database.collection("live_ratings").find(Filters.eq(userId("ann") + "|2")))
          .hasSize(1);
      assertThat(Shell.read(fixture.resolve("ratings.log"))).contains(userId("ann") + "|5|0.5|");

      Visitor bob = server.visitor(answer("bob.token"));
      assertThat(bob.get("/api/movies/1").ok().toString()).contains("by ann", "by bob");
      bob.send("DELETE", "/api/me", "").ok();
      assertThat(bob.get("/api/movies/1").ok().toString())
          .contains("by ann")
          .doesNotContain("by bob");
      assertThat(database.holding(userId("bob"))).containsExactly("deleted_users");
    }
  }

  @Test
  @Thorough
  void editionOfFormat2IsServedAsOneWithoutARule() throws IOException {
    restore("2/last");
    try (RunningServer server = new RunningServer(shell, name)) {
      for (String user : List.of("ann", "bob")) {
        Visitor visitor = server.visitor(answer(user + ".token"));
        assertThat(visitor.get("/api/me/export").ok())
            .isEqualTo(JSON.readTree(answer(user + "-export.json")));
        assertThat(visitor.get("/api/me/recommendations?source=offline").ok())
            .isNotEmpty()
            .isEqualTo(JSON.readTree(answer(user + "-offline.json")));
        assertThat(visitor.movies("/api/me/recommendations?source=realtime")).hasSize(10);
        assertThat(visitor.movies("/api/movies/1/similar?limit=20")).hasSize(20);
        assertThat(visitor.movies("/api/movies/1/similar?by=content")).hasSize(10);
        assertThat(visitor.movies("/api/charts/most-rated")).hasSize(10);
      }
      assertThat(database.collection("editions").find().first().get("edition", Document.class))
          .containsEntry("format", 3);
    }
  }

  @Test
  @Thorough
  void fullDocumentIsSplitAfterAKilledStartAndTakesMoreRatings() throws IOException {
    restore("1/last");
    long bob = Long.parseLong(userId("bob"));
    int count = 335_000;
    Document movies = new Document();
    for (long movie = 1_000_000; movie < 1_000_000 + count; movie++) {
      movies.append("m" + movie, new Document("rating", 3.0).append("timestamp", movie));
    }
    database.collection("ratings").replaceOne(Filters.eq(bob), new Document("movies", movies));
    MongoCollection<Document> split = database.collection("live_ratings");
    Shell.Running killed = shell.start("reelhouse", "serve", "--port", 0, "--database", name);
    eventually(() -> assertThat(split.estimatedDocumentCount()).isPositive());
    killed.process().descendants().forEach(SharedSite::kill);
    killed.await();
    assertThat(split.estimatedDocumentCount()).isLessThan(count);

    try (RunningServer server = new RunningServer(shell, name)) {
      Visitor user = server.visitor(answer("bob.token"));
      for (int movie = 1; movie <= 30; movie++) {
        user.rate(movie, 5).ok();
      }
      assertThat(split.countDocuments(Filters.eq("userId", bob))).isEqualTo(count + 30);
      assertThat(user.movies("/api/me/ratings?offset=30&limit=1"))
          .containsExactly(999_999L + count);
    }
  }

  @Test
  @Thorough
  void laterFormatIsRefusedUntouched() throws IOException {
    restore("1/last");
    database.collection("editions").updateOne(Filters.empty(), Updates.set("edition.format", 4));

    assertThat(shell.run("reelhouse", "serve", "--port", 0, "--database", name).failure())
        .contains("a later release");
    assertThat(database.collection("ratings").countDocuments()).isEqualTo(2);
  }

  private String answer(String file) {
    return Shell.read(fixture.resolve("answers").resolve(file));
  }

  private String userId(String user) throws IOException {
    return JSON.readTree(answer(user + ".json")).findValue("userId").asText();
  }
}
