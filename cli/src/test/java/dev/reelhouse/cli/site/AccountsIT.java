package dev.reelhouse.cli.site;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.mongodb.client.MongoCollection;
import com.mongodb.client.model.Filters;
import com.mongodb.client.model.Updates;
import dev.reelhouse.cli.site.harness.SharedSite;
import dev.reelhouse.cli.site.harness.Stores;
import dev.reelhouse.cli.site.harness.Visitor;
import dev.reelhouse.testing.Servers;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.bson.Document;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.ResourceLock;

@ResourceLock(SharedSite.LOCK)
@Servers
class AccountsIT {
  private static SharedSite site;

  @BeforeAll
  static void open() throws IOException {
    site = SharedSite.get();
  }

  @Test
  void userDownloadsAndDeletesTheirAccount() {
    long before = Instant.now().getEpochSecond();
    Visitor user = site.anonymous().signUp("passing", "Romance");
    String userId = user.userId();
    user.rate(61, 4.5).ok();
    user.rate(62, 1).ok();
    user.unrate(62).ok();
    user.tag(61, "fleeting").ok();

    JsonNode copy = user.get("/api/me/export").ok();
    assertThat(copy.at("/account/username").asText()).isEqualTo("passing");
    assertThat(copy.at("/account/created").asLong())
        .isBetween(before, Instant.now().getEpochSecond());
    assertThat(copy.get("ratings").findValuesAsText("rating")).containsExactly("4.5");
    assertThat(copy.get("tags").findValuesAsText("tag")).containsExactly("fleeting");
    assertThat(copy.toString()).doesNotContain("bcrypt");

    assertThat(site.anonymous().get("/api/movies/61").ok().toString()).contains("fleeting");
    user.send("DELETE", "/api/me", "").ok();
    user.get("/api/me/ratings").isProblem(401);
    site.anonymous().signIn("passing", Visitor.PASSWORD).isProblem(401);
    assertThat(site.anonymous().get("/api/movies/61").ok().toString()).doesNotContain("fleeting");
    Visitor namesake = site.anonymous().signUp("passing");
    assertThat(namesake.userId()).isNotEqualTo(userId);
    assertThat(namesake.movies("/api/me/ratings")).isEmpty();
  }

  @Test
  void idsDoNotStartAgainAfterMongoDbIsRestoredOrReset() {
    try (Stores stores = new Stores(site)) {
      MongoCollection<Document> counters = stores.collection("counters");
      long first = Long.parseLong(site.anonymous().signUp("before backup").userId());
      Document backup = counters.find().first();
      long second = Long.parseLong(site.anonymous().signUp("after backup").userId());
      counters.replaceOne(new Document(), backup);
      long third = Long.parseLong(site.anonymous().signUp("after restore").userId());
      counters.drop();
      long fourth = Long.parseLong(site.anonymous().signUp("after reset").userId());
      assertThat(List.of(first, second, third, fourth)).isSorted().doesNotHaveDuplicates();
      assertThat(fourth).isLessThan(1L << 53);
    }
  }

  @Test
  void accountOfAnEarlierReleaseHasNoTimeOfCreation() {
    Visitor user = site.anonymous().signUp("veteran");
    try (Stores stores = new Stores(site)) {
      stores.collection("accounts").updateOne(Filters.eq("veteran"), Updates.unset("created"));
    }
    assertThat(user.get("/api/me").ok().fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("userId", "username", "genres");
  }
}
