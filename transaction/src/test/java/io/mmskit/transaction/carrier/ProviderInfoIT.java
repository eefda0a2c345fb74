package io.mmskit.transaction.carrier;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Reads the two files of Debian's mobile-broadband-provider-info. No address in them is used. */
class ProviderInfoIT {
  private static final Path FOLDER = Path.of("/usr/share/mobile-broadband-provider-info");

  @Test
  void takesEveryMmscInTheList() throws IOException {
    Path file = FOLDER.resolve("serviceproviders.xml");
    String text = Files.readString(file).replaceAll("(?s)<!--.*?-->", "");
    CarrierDatabase providers = CarrierDatabase.read(file);

    assertThat(providers.warnings()).isEmpty();
    assertThat(providers.entries())
        .hasSizeGreaterThan(300)
        .hasSize((int) Pattern.compile("<mmsc>").matcher(text).results().count())
        .allSatisfy(
            entry -> {
              URI mmsc = URI.create(entry.settings().mmsc().orElseThrow());
              assertThat(mmsc.getHost()).isNotBlank().isNotEqualTo("http");
              assertThat(mmsc.getPath()).startsWith("/");
              assertThat(entry.name()).isNotBlank();
              assertThat(entry.settings().asMap()).containsKey("region");
            });
  }

  /**
   * The package makes its apns-conf.xml from the same list. Its converter gives some entries
   * another provider's network and takes a missing port for 8080, so neither is compared.
   */
  @Test
  void agreesWithTheSameListInAndroidsFormat() throws IOException {
    Set<String> fromApns = routes("apns-conf.xml");
    assertThat(fromApns).hasSizeGreaterThan(250).isSubsetOf(routes("serviceproviders.xml"));
  }

  private static Set<String> routes(String file) throws IOException {
    return CarrierDatabase.read(FOLDER.resolve(file)).entries().stream()
        .map(CarrierEntry::settings)
        .map(route -> route.mmsc() + " via " + route.proxy().orElse("").replaceAll(":\\d+$", ""))
        .collect(Collectors.toSet());
  }
}
