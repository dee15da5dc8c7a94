package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.reelhouse.cli.harness.Shell;
import dev.reelhouse.testing.Released;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The Java that docs/java.md offers, against its signatures in {@code released/java.txt}. */
class ReleasedJavaTest {
  private static final Pattern OWN_TYPE =
      Pattern.compile("dev\\.reelhouse(\\.[a-z]+)+\\.[A-Z][\\w$]*");

  @Test
  void noSignatureIsLostOrChanged() throws IOException {
    Set<String> types = Set.copyOf(typesIn(promised()));
    Released.assertStillOffered(
        "java.txt",
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages(
                    types.stream()
                        .map(name -> name.replaceFirst("\\.[A-Z].*", ""))
                        .toArray(String[]::new))
                .stream()
                .filter(type -> types.contains(type.getName()))
                .map(JavaClass::reflect)
                .flatMap(ReleasedJavaTest::signatures)
                .toList());
  }

  @Test
  void everyTypeInASignatureIsPromisedToo() {
    String promised = promised();
    assertThat(typesIn(promised))
        .isNotEmpty()
        .allMatch(
            type ->
                promised.contains(" class " + type + "\n")
                    || promised.contains(" record " + type + "\n"));
  }

  private static String promised() {
    return Shell.read(Shell.ROOT.resolve("released/java.txt"));
  }

  private static List<String> typesIn(String signatures) {
    return OWN_TYPE.matcher(signatures).results().map(MatchResult::group).toList();
  }

  private static Stream<String> signatures(Class<?> type) {
    Stream<String> parents =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Arrays.stream(type.getGenericInterfaces()))
            .map(parent -> type.getName() + " is a " + parent.getTypeName());
    Stream<String> members =
        Stream.<Member[]>of(
                type.getDeclaredConstructors(), type.getDeclaredMethods(), type.getDeclaredFields())
            .flatMap(Arrays::stream)
            .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
            .map(
                member ->
                    member instanceof Field field
                        ? field.toGenericString()
                        : ((Executable) member).toGenericString());
    return Stream.of(Stream.of(type.toGenericString()), parents, members).flatMap(lines -> lines);
  }
}
