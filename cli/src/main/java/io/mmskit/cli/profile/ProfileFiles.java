package io.mmskit.cli.profile;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import io.mmskit.cli.Failure;
import io.mmskit.transaction.TransactionSettings;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The saved profiles: one file each, so that they can be read without opening the store. */
final class ProfileFiles {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9._-]{1,64}");

  /** It also keeps the names {@code .} and {@code ..} from meaning folders. */
  private static final String SUFFIX = ".profile";

  private final Path folder;

  ProfileFiles(StoreOption store) {
    folder = store.folder().resolve("profiles");
  }

  static String checkedName(String name) {
    if (!NAME.matcher(name).matches()) {
      throw Failure.usage("'" + name + "' cannot be a profile's name")
          .withHint("Use up to 64 letters, digits, '.', '_' and '-'.");
    }
    return name;
  }

  List<String> names() {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(file -> file.endsWith(SUFFIX))
          .map(file -> file.substring(0, file.length() - SUFFIX.length()))
          .filter(NAME.asMatchPredicate())
          .sorted()
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    } catch (IOException e) {
      throw Failure.of("cannot read " + folder, e);
    }
  }

  /** Fails if there is no such profile, unless it is the default one. */
  TransactionSettings get(String name) {
    return name.equals(CarrierOptions.DEFAULT)
        ? findOrEmpty(name)
        : find(name).orElseThrow(() -> missing(name));
  }

  TransactionSettings findOrEmpty(String name) {
    return find(name).orElseGet(() -> TransactionSettings.builder().build());
  }

  /** Creates or changes a profile under a lock, so that no change overwrites another. */
  TransactionSettings update(String name, UnaryOperator<TransactionSettings> change) {
    Path file = file(name);
    StoreOption.createOwnerOnly(folder);
    // A file lock keeps out other processes only.
    synchronized (ProfileFiles.class) {
      Path lockFile = folder.resolve("lock");
      try (FileChannel lock = FileChannel.open(lockFile, CREATE, WRITE)) {
        restrict(lockFile);
        lock.lock();
        TransactionSettings settings = change.apply(findOrEmpty(name));
        replace(file, ProfileFormat.write(settings));
        return settings;
      } catch (IOException e) {
        throw Failure.of("cannot write " + file, e);
      }
    }
  }

  void remove(String name) {
    try {
      Files.delete(file(name));
    } catch (NoSuchFileException e) {
      throw missing(name);
    } catch (IOException e) {
      throw Failure.of("cannot remove " + file(name), e);
    }
  }

  private Optional<TransactionSettings> find(String name) {
    Path file = file(name);
    try {
      return Optional.of(ProfileFormat.read(Files.readString(file)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (CharacterCodingException e) {
      throw new Failure("cannot read " + file + ": it is not UTF-8 text", e);
    } catch (IOException e) {
      throw Failure.of("cannot read " + file, e);
    }
  }

  private void replace(Path file, String content) throws IOException {
    Path temporary = Files.createTempFile(folder, "new", ".tmp"); // Owner-only from the start.
    try {
      Files.writeString(temporary, content, WRITE, SYNC);
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void restrict(Path file) throws IOException {
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    }
  }

  private Path file(String name) {
    return folder.resolve(checkedName(name) + SUFFIX);
  }

  private Failure missing(String name) {
    List<String> saved = names();
    return new Failure("there is no profile '" + name + "' in " + folder)
        .withHint(
            saved.isEmpty()
                ? "Make one with 'mms profile set' or 'mms profile import'."
                : "There are: " + String.join(", ", saved) + ".");
  }
}
