package dev.reelhouse.modeling.rule;

import static org.apache.spark.sql.functions.broadcast;

import dev.reelhouse.modeling.scoring.Eligibility;
import dev.reelhouse.warehouse.Progress;
import dev.reelhouse.warehouse.Wording;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.write.Draft;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Evaluates a rule, and stages the result as the two tables that {@link Eligibility} reads. */
public final class RuleTables {
  /** The most pairs of an item and a user that are evaluated or stored. Limits time and memory. */
  private static final long MOST_PAIRS = 1_000_000_000;

  private final Draft draft;
  private final Rule rule;
  private final RuleSide items;
  private final RuleSide users;

  private RuleTables(Draft draft, Rule rule) {
    Dataset<Row> movieRows = RuleSide.describe(draft, KeyTable.MOVIES);
    Dataset<Row> userRows = RuleSide.describe(draft, KeyTable.USERS);
    AttributeSet used = rule.allowed(movieRows, userRows).queryExecution().analyzed().references();
    this.draft = draft;
    this.rule = rule;
    this.items = new RuleSide(draft, KeyTable.MOVIES, movieRows, used, rule);
    this.users = new RuleSide(draft, KeyTable.USERS, userRows, used, rule);
  }

  /** Stages and audits the tables. With no rule, it empties them. */
  public static void stage(Draft draft, @Nullable String rule, Progress progress) {
    if (rule != null) {
      progress.step("Applying the rule");
      new RuleTables(draft, new Rule(rule)).stageMoviesAndUsers();
    } else if (draft.rowCount(Eligibility.MOVIES) > 0) {
      draft.stage(Eligibility.MOVIES, List.of());
      draft.stage(Eligibility.USERS, List.of());
    }
    draft.audit();
  }

  private void stageMoviesAndUsers() {
    requireFew(users.numbers().size(), items.numbers().size());
    List<BitSet> allowed = rule.blaming(this::evaluate);
    Map<BitSet, Integer> groups = new HashMap<>();
    allowed.forEach(itemClasses -> groups.putIfAbsent(itemClasses, groups.size()));
    List<Row> movies = items.keys().collectAsList();
    requireFew(groups.size(), movies.size());
    List<BitSet> audiences = Stream.generate(BitSet::new).limit(items.numbers().size()).toList();
    groups.forEach(
        (itemClasses, group) ->
            itemClasses.stream().forEach(item -> audiences.get(item).set(group)));
    List<Row> rows = new ArrayList<>();
    movies.forEach(
        movie ->
            rows.add(
                RowFactory.create(
                    movie.getLong(0),
                    audiences
                        .get(Objects.requireNonNull(items.numbers().get(movie.getString(1))))
                        .toByteArray())));
    if (rows.isEmpty()
        ? audiences.get(0).isEmpty()
        : rows.stream().allMatch(row -> row.<byte[]>getAs(1).length == 0)) {
      throw rule.refusal(
          "it allows no movie for any user",
          "Check its values against the tables movie_attributes and user_attributes. NULL counts as no");
    }
    rows.add(RowFactory.create(null, audiences.get(0).toByteArray()));
    draft.stage(Eligibility.MOVIES, rows);
    stageUsers(userClass -> Objects.requireNonNull(groups.get(allowed.get(userClass))));
  }

  private void stageUsers(IntUnaryOperator groupOfClass) {
    List<Row> groups =
        users.numbers().entrySet().stream()
            .map(key -> RowFactory.create(key.getKey(), groupOfClass.applyAsInt(key.getValue())))
            .filter(row -> row.getInt(1) != Eligibility.UNKNOWN_USERS)
            .toList();
    if (groups.isEmpty()) {
      draft.stage(Eligibility.USERS, List.of());
      return;
    }
    Dataset<Row> byKey =
        draft
            .spark()
            .createDataFrame(groups, StructType.fromDDL(RuleSide.KEY + " STRING, userGroup INT"));
    draft.stage(Eligibility.USERS, users.keys().join(broadcast(byKey), RuleSide.KEY));
  }

  /** Returns, for each class of users, the classes of items that the rule allows. */
  private List<BitSet> evaluate() {
    Dataset<Row> pairs =
        rule.allowed(items.classes(), users.classes())
            .select(users.numberColumn(), items.numberColumn());
    List<BitSet> allowed = Stream.generate(BitSet::new).limit(users.numbers().size()).toList();
    for (Row user :
        pairs.queryExecution().toRdd().toJavaRDD().mapPartitions(RuleTables::byUser).collect()) {
      allowed.get(user.getInt(0)).or(BitSet.valueOf(user.<byte[]>getAs(1)));
    }
    return allowed;
  }

  private static Iterator<Row> byUser(Iterator<InternalRow> pairs) {
    Map<Integer, BitSet> items = new HashMap<>();
    pairs.forEachRemaining(
        pair -> items.computeIfAbsent(pair.getInt(0), first -> new BitSet()).set(pair.getInt(1)));
    return items.entrySet().stream()
        .map(user -> RowFactory.create(user.getKey(), user.getValue().toByteArray()))
        .iterator();
  }

  private void requireFew(long kindsOfUser, long kindsOfItem) {
    if (kindsOfUser * kindsOfItem > MOST_PAIRS) {
      throw rule.refusal(
          "it tells apart "
              + Wording.count(kindsOfUser, "kind")
              + " of user and "
              + Wording.count(kindsOfItem, "item")
              + ", which make over a billion pairs",
          "Use columns with fewer values");
    }
  }
}
