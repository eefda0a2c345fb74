package io.mmskit.cli.output;

import io.mmskit.cli.Failure;
import io.mmskit.core.Bytes;
import io.mmskit.pdu.GenericPdu;
import io.mmskit.pdu.Part;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/**
 * A folder to save in, made when first needed. Files stay inside it and overwrite nothing. Each
 * method returns the new files, and throws {@link Failure} if one cannot be written.
 */
public final class Folder {
  private interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  private final Path path;
  private final Map<FileName, Integer> copies = new HashMap<>();

  public Folder(Path path) {
    this.path = path;
  }

  /** Saves a message, whose own octets are {@code original}, in each of the formats. */
  public List<Path> save(GenericPdu pdu, Bytes original, Collection<Format> formats) {
    List<Path> files = new ArrayList<>();
    for (Format format : new LinkedHashSet<>(formats)) {
      files.addAll(
          switch (format) {
            case PARTS -> save(pdu.parts());
            case PDU -> saveWhole("mms", original::writeTo);
            case EML -> saveWhole("eml", out -> Email.write(pdu, out));
            case HTML -> saveWhole("html", out -> WebPage.write(pdu, out));
          });
    }
    return files;
  }

  /** Saves each part byte for byte; a multipart as the parts within it. */
  public List<Path> save(List<Part> parts) {
    List<Path> files = new ArrayList<>();
    for (Part part : Parts.leaves(parts)) {
      files.add(write(FileName.of(part, files.size() + 1), part.data()::writeTo));
    }
    return files;
  }

  private List<Path> saveWhole(String extension, Content content) {
    return List.of(write(new FileName("message", extension), content));
  }

  private Path write(FileName name, Content content) {
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      while (true) {
        Path file = path.resolve(name.numbered(copies.merge(name, 1, Integer::sum)));
        if (create(file, content)) {
          return file;
        }
      }
    } catch (InvalidPathException outsideTheLocale) {
      return write(name.inAscii(), content);
    } catch (IOException e) {
      throw Failure.of("cannot save " + name + " in " + path, e);
    }
  }

  /** False if the name is taken, even by a link that leads nowhere. */
  private static boolean create(Path file, Content content) throws IOException {
    OutputStream created;
    try {
      created = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      return false;
    }
    try (OutputStream out = new BufferedOutputStream(created)) {
      content.writeTo(out);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(file);
      throw e;
    }
    return true;
  }
}
