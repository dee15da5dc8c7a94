package dev.reelhouse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.reelhouse.testing.Released;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The public signatures of the stable classes, against {@code released/java.txt}. */
class ReleasedJavaTest {
  private static final String STABLE =
      "dev\\.reelhouse\\.(cli\\.(Main|NioLocalFileSystem)"
          + "|warehouse\\.(Warehouse|Snapshot|TableVersion|ReelhouseException|RefusedException)"
          + "|modeling\\.(scoring\\..*|ml\\..*|algebra\\.Matrix"
          + "|sequence\\.(SequenceTerms|Weights)))";
  private static final Pattern OWN_TYPE =
      Pattern.compile("dev\\.reelhouse(\\.[a-z]+)+\\.[A-Z]\\w*");

  private final List<String> signatures =
      new ClassFileImporter()
              .withImportOption(new ImportOption.DoNotIncludeTests())
              .importPackages("dev.reelhouse")
              .stream()
              .filter(type -> type.getName().matches(STABLE))
              .map(JavaClass::reflect)
              .filter(type -> Modifier.isPublic(type.getModifiers()))
              .flatMap(ReleasedJavaTest::signatures)
              .toList();

  @Test
  void noneIsLostOrChanged() throws IOException {
    Released.assertStillOffered("java.txt", signatures);
  }

  @Test
  void everyTypeInThemIsStableToo() {
    assertThat(OWN_TYPE.matcher(String.join("\n", signatures)).results().map(MatchResult::group))
        .isNotEmpty()
        .allMatch(name -> name.matches(STABLE));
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
