package dev.reelhouse.warehouse.erasure;

import dev.reelhouse.warehouse.Snapshot;
import dev.reelhouse.warehouse.keys.KeyTable;
import dev.reelhouse.warehouse.keys.OwnIds;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The users whom some ids stand for, in the order of those ids.
 *
 * @param idsAreText whether ids are compared as text, so that 007 and 7 are two users
 */
public record People(List<Person> all, boolean idsAreText) {
  /**
   * One user.
   *
   * @param id their id as the input has it
   * @param number their number in the tables; null for a text id that was never loaded
   */
  public record Person(String id, @Nullable Long number) {
    /** Returns each way in which the user is written: the id, and the number if that differs. */
    List<String> names() {
      return Stream.of(id, number == null ? id : number.toString()).distinct().toList();
    }
  }

  /** Looks up ids, each as the input has it or as the number that stands for a text id. */
  public static People of(Snapshot snapshot, List<String> ids) {
    KeyTable keys = KeyTable.USERS;
    boolean text = new OwnIds(snapshot).areText(keys);
    Set<String> wanted = new HashSet<>(ids);
    Map<String, Person> known = new HashMap<>();
    if (text) {
      snapshot.scan(
          keys.table(),
          row -> {
            Person person =
                new Person(row.getString(keys.keyColumn(), 0), row.getLong(keys.idColumn(), 0));
            if (wanted.contains(person.id())) {
              known.put(person.id(), person);
            }
            if (wanted.contains(String.valueOf(person.number()))) {
              known.putIfAbsent(String.valueOf(person.number()), person);
            }
          });
    }
    ForgottenUsers forgotten = ForgottenUsers.of(snapshot);
    return new People(
        ids.stream()
            .map(id -> known.getOrDefault(id, new Person(id, number(id, text, forgotten))))
            .toList(),
        text);
  }

  public Set<Long> numbers() {
    return all.stream().map(Person::number).filter(Objects::nonNull).collect(Collectors.toSet());
  }

  public Names names() {
    return new Names(
        all.stream().flatMap(person -> person.names().stream()).collect(Collectors.toSet()),
        numbers(),
        idsAreText);
  }

  /** Returns the number of an id that has no row in the key table, or has lost it to an erasure. */
  private static @Nullable Long number(String id, boolean text, ForgottenUsers forgotten) {
    OptionalLong erased = forgotten.numberOf(id);
    if (erased.isPresent()) {
      return erased.getAsLong();
    }
    try {
      long number = Long.parseLong(id);
      return text && !Long.toString(number).equals(id) ? null : number;
    } catch (NumberFormatException noNumber) {
      return null;
    }
  }
}
