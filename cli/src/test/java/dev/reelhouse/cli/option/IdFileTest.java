package dev.reelhouse.cli.option;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdFileTest {
  @TempDir Path folder;

  @Test
  void readsAFileAsEditorsSaveIt() throws IOException {
    Path file = folder.resolve("ids.txt");
    String text = " Zoë Lee \r\n\r\n007\r\n007\r\n7";
    assertThat(IdFile.read(Files.writeString(file, "\uFEFF" + text)))
        .containsExactly("Zoë Lee", "007", "7");
    assertThat(IdFile.read(Files.writeString(file, text, UTF_16)))
        .containsExactly("Zoë Lee", "007", "7");
  }

  @Test
  void refusesAFileThatIsMissingOrHasNoId() throws IOException {
    Path file = folder.resolve("ids.txt");
    assertThatThrownBy(() -> IdFile.read(file)).hasMessageContaining("ids.txt: it is missing");
    Files.writeString(file, "\n \n");
    assertThatThrownBy(() -> IdFile.read(file)).hasMessageContaining("ids.txt: it holds no id");
  }
}
