package dev.reelhouse.online.store.mongo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.MongoClientSettings;
import dev.reelhouse.warehouse.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MongoUrlTest {
  private static final String URL = "mongodb://site:hunter2@127.0.0.1/?";

  @ParameterizedTest
  @CsvSource({
    "tlsCAFile=ca.pem, tlsCAFile, -Djavax.net.ssl.trustStore",
    "tls=true&tlsCAFile=ca.pem, tlsCAFile, -Djavax.net.ssl.trustStore",
    "tls=true;tlsCertificateKeyFilePassword=hunter2, tlsCertificateKeyFilePassword, keyStore",
    "sslMode=verify-full, sslMode, give tls=true",
    "tls=required, tls, Give true or false",
    "ssl=on, ssl, Give true or false",
    "tls=, tls, Give true or false",
    "tsl=true, tsl, no such option",
    "tls=true&TLS=false, TLS, given twice",
    "tlsInsecure=false, tlsInsecure, Give tls=true too",
    "journal=always, journal, Give true or false",
    "readPreference=secondary, readPreference, an old rating",
    "readPreference=primaryPreferred, readPreference, an old rating",
    "readPreference=nearest&maxStalenessSeconds=90, readPreference, an old rating",
    "w=1&readConcernLevel=majority, readConcernLevel, miss a finished write",
    "w=0, w=0, needs answers"
  })
  void optionThatCannotBeHonouredIsRefused(String options, String name, String advice) {
    assertThatThrownBy(() -> new MongoUrl(URL + options).settings())
        .isInstanceOf(RefusedException.class)
        .hasMessageStartingWith("Cannot use " + name + " in REELHOUSE_MONGO_URL: ")
        .hasMessageContaining(advice)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void driversOptionsAreHonouredInAnyCase() {
    MongoClientSettings settings =
        new MongoUrl(
                URL
                    + "SSL=True&retryWrites=false&w=majority&appName=site&authSource=admin"
                    + "&readPreference=primary&readConcernLevel=majority&")
            .settings();

    assertThat(settings.getSslSettings().isEnabled()).isTrue();
    assertThat(settings.getSslSettings().isInvalidHostNameAllowed()).isFalse();
    assertThat(settings.getRetryWrites()).isFalse();
    assertThat(settings.getWriteConcern().getJournal()).isTrue();
  }

  @Test
  void aWriteWaitsForAMajorityUnlessTheUrlSaysOtherwise() {
    assertThat(new MongoUrl(URL + "appName=site").settings().getWriteConcern().getWObject())
        .isEqualTo("majority");
    assertThat(new MongoUrl(URL + "w=1").settings().getWriteConcern().getWObject()).isEqualTo(1);
  }
}
