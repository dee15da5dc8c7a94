package dev.reelhouse.sandbox;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleaseTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "db version v8.0.23 | MongoDB 8.0.23",
        "Redis server v=8.8.0 sha=46690297:0 malloc=jemalloc-5.3.0 | Redis 8.8.0",
        "Valkey server v=9.0.1 sha=00000000:0 | Valkey 9.0.1",
        "Server v=7.2.5 sha=00000000:0 | Valkey 7.2.5",
        "mysqld  Ver 10.11.6-MariaDB-0+deb12u1 for debian-linux-gnu | MariaDB 10.11.6",
        "mysqld  Ver 9.6.0 for Linux on x86_64 (conda-forge) | MySQL 9.6.0"
      })
  void serverIsKnownByItsBanner(String banner, String name) {
    assertThat(Release.ofBanner(banner)).map(Release::toString).contains(name);
  }

  @ParameterizedTest
  @CsvSource({
    "MongoDB 8.0.23, MongoDB 8.0.4, true",
    "MongoDB 8.0.4, MongoDB 8.0.23, false",
    "MongoDB 8.0.23, MongoDB 6.0.16, false",
    "Redis 8.8.0, Redis 6.2.6, true",
    "Redis 6.2.6, Redis 8.8.0, false",
    "Valkey 9.0.1, Redis 7.2.4, true",
    "Valkey 9.0.1, Redis 7.4.0, false",
    "Redis 8.8.0, Valkey 8.0.0, false",
    "MariaDB 11.8.2, MariaDB 11.4.5, true",
    "MariaDB 10.11.6, MariaDB 11.4.5, false",
    "MariaDB 11.4.5, MySQL 9.6.0, false",
    "MySQL 9.6.0, MySQL 8.0.40, false"
  })
  void opensOnlyOlderFilesOfItsKind(String reader, String writer, boolean opens) {
    assertThat(release(reader).opensFilesOf(release(writer))).isEqualTo(opens);
  }

  @ParameterizedTest
  @CsvSource({"MongoDB 7.0.9, 8.0, 7.0", "Redis 6.2.6, 8.8, 8.8", "Redis 8.10.1, 8.8, 8.10"})
  void installsASeriesThatOpensTheData(String writer, String preferred, String series) {
    assertThat(release(writer).seriesToOpenIt(preferred)).isEqualTo(series);
  }

  private static Release release(String name) {
    return Release.parse(name).orElseThrow();
  }
}
