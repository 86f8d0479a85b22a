package org.daeti.spark.folder;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.daeti.input.BadInputException;
import org.daeti.scenario.record.Artifacts.Content;
import org.jspecify.annotations.Nullable;

/**
 * A folder on any Hadoop file system, whose files are named by relative paths. It can be sent to
 * executors. Every fault is a {@link FolderException}.
 */
public final class Folder implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final String HADOOP_PREFIX = "spark.hadoop.";

  private final URI root;
  private final HashMap<String, String> hadoopSettings = new HashMap<>();
  private transient @Nullable FileSystem fileSystem;

  /** A file or folder, by its path from the root. */
  public record Entry(String path, long bytes, boolean isFolder) implements Serializable {
    public String name() {
      return path.substring(path.lastIndexOf('/') + 1);
    }
  }

  private Folder(Path root, Configuration hadoop) {
    this.root = root.toUri();
    hadoop.forEach(setting -> hadoopSettings.put(setting.getKey(), setting.getValue()));
  }

  /**
   * The folder that a user names, which need not exist.
   *
   * @param sparkSettings those that start with {@code spark.hadoop.} configure the file system, as
   *     do the system properties that spark-submit sets
   */
  public static Folder at(String location, Map<String, String> sparkSettings) {
    Configuration hadoop = new Configuration();
    Map<Object, Object> settings = new HashMap<>(System.getProperties());
    settings.putAll(sparkSettings);
    settings.forEach(
        (key, value) -> {
          if (key.toString().startsWith(HADOOP_PREFIX)) {
            hadoop.set(key.toString().substring(HADOOP_PREFIX.length()), value.toString());
          }
        });
    try {
      Path path = HadoopFiles.isUrl(location) ? new Path(location) : new Path(null, null, location);
      URI system = HadoopFiles.isUrl(location) ? path.toUri() : FileSystem.getDefaultUri(hadoop);
      return new Folder(connect(system, hadoop).makeQualified(path), hadoop);
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          "'%s' cannot be reached through Hadoop (%s); give a path, or a URL whose file system's jars are on the class path"
              .formatted(location, FolderException.reason(e)));
    }
  }

  /** The folder on this machine's disk, if it is there. */
  public Optional<File> local() {
    return root.getScheme().equals("file")
        ? Optional.of(new File(root.getPath()))
        : Optional.empty();
  }

  public boolean exists(String path) {
    return reading(path, () -> fs().exists(resolve(path)));
  }

  /** What a folder holds, by name; nothing if it is missing. The root's path is empty. */
  public List<Entry> list(String folder) {
    String prefix = folder.isEmpty() ? "" : folder + "/";
    return reading(
        folder,
        () -> {
          try {
            return Arrays.stream(fs().listStatus(resolve(folder)))
                .map(s -> new Entry(prefix + s.getPath().getName(), s.getLen(), s.isDirectory()))
                .sorted(Comparator.comparing(Entry::path))
                .toList();
          } catch (FileNotFoundException missing) {
            return List.of();
          }
        });
  }

  /** The files in a folder and in those below it, by their paths from it. */
  Map<String, Entry> filesUnder(String folder) {
    Map<String, Entry> files = new HashMap<>();
    for (Entry entry : list(folder)) {
      if (entry.isFolder()) {
        filesUnder(entry.path())
            .forEach((name, file) -> files.put(entry.name() + "/" + name, file));
      } else {
        files.put(entry.name(), entry);
      }
    }
    return files;
  }

  /** Whether a file's last bytes are those of a text. */
  boolean endsWith(Entry file, String text) {
    byte[] end = text.getBytes(StandardCharsets.UTF_8);
    if (file.bytes() < end.length) {
      return false;
    }
    return reading(
        file.path(),
        () -> {
          try (FSDataInputStream in = fs().open(resolve(file.path()))) {
            in.seek(file.bytes() - end.length);
            return Arrays.equals(in.readNBytes(end.length), end);
          }
        });
  }

  /** A file's bytes, or nothing if it is missing. */
  public Optional<byte[]> read(String path) {
    return reading(
        path,
        () -> {
          try (InputStream in = open(path)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
          }
        });
  }

  public void delete(String path) {
    writing(
        () -> {
          if (!fs().delete(resolve(path), true) && fs().exists(resolve(path))) {
            throw new IOException(path + " cannot be deleted");
          }
          return true;
        });
  }

  @Override
  public String toString() {
    return local().map(File::toString).orElseGet(() -> new Path(root).toString());
  }

  boolean isFile() {
    return reading("", () -> exists("") && fs().getFileStatus(resolve("")).isFile());
  }

  /** Writes a file in place and to the disk. Others may see it half written: see {@link Gate}. */
  void write(String path, Content content) {
    writing(() -> fill(fs().create(resolve(path), true), content));
  }

  /** Writes a file only if there is none of that name. Of two who try, one succeeds. */
  boolean writeNew(String path, Content content) {
    return writing(
        () -> {
          FSDataOutputStream out;
          try {
            out = fs().create(resolve(path), false);
          } catch (FileAlreadyExistsException e) {
            return false;
          } catch (IOException e) {
            if (fs().exists(resolve(path))) {
              return false;
            }
            throw e;
          }
          try {
            return fill(out, content);
          } catch (IOException | FSError e) {
            fs().delete(resolve(path), false);
            throw e;
          }
        });
  }

  /** Renames a file, in place of any at its destination. Only a local disk does so in one step. */
  void replace(String from, String to) {
    if (local().isEmpty() && exists(from)) {
      delete(to);
    }
    move(from, to);
  }

  /** Renames a file. If one is at its destination, either of them stays there, without a gap. */
  void move(String from, String to) {
    writing(
        () -> {
          Path target = resolve(to);
          fs().mkdirs(target.getParent());
          if (!fs().rename(resolve(from), target) && !fs().exists(target)) {
            throw new IOException(from + " cannot be renamed to " + to);
          }
          return true;
        });
  }

  /** A file's content, or null if it is missing. */
  @Nullable InputStream open(String path) throws IOException {
    try {
      return fs().open(resolve(path));
    } catch (FileNotFoundException e) {
      // A local disk says the same of a file that may not be read, or that has just appeared.
      return fs().exists(resolve(path)) ? fs().open(resolve(path)) : null;
    }
  }

  InputFile input(Entry file) {
    return new InputFile() {
      @Override
      public long getLength() {
        return file.bytes();
      }

      @Override
      public SeekableInputStream newStream() throws IOException {
        return HadoopStreams.wrap(fs().open(resolve(file.path())));
      }

      @Override
      public String toString() {
        return file.path();
      }
    };
  }

  private static boolean fill(FSDataOutputStream stream, Content content) throws IOException {
    try (stream) {
      content.writeTo(stream);
      if (stream.hasCapability(StreamCapabilities.HSYNC)) {
        stream.hsync();
      }
    }
    return true;
  }

  private interface Operation<T> {
    T run() throws IOException;
  }

  private <T> T reading(String path, Operation<T> operation) {
    try {
      return operation.run();
    } catch (IOException | FSError e) {
      throw new FolderException(
          "cannot read %s/%s: %s".formatted(this, path, FolderException.reason(e)), e);
    }
  }

  private <T> T writing(Operation<T> operation) {
    try {
      return operation.run();
    } catch (IOException | FSError e) {
      throw new FolderException(
          "cannot write to %s: %s. Finished runs are kept: free some space or mend the folder's path and permissions, then run the same command again"
              .formatted(this, FolderException.reason(e)),
          e);
    }
  }

  private Path resolve(String path) {
    return path.isEmpty() ? new Path(root) : new Path(new Path(root), new Path(null, null, path));
  }

  private synchronized FileSystem fs() throws IOException {
    if (fileSystem == null) {
      Configuration hadoop = new Configuration(false);
      hadoopSettings.forEach(hadoop::set);
      fileSystem = connect(root, hadoop);
    }
    return fileSystem;
  }

  private static FileSystem connect(URI uri, Configuration hadoop) throws IOException {
    if (!"file".equals(uri.getScheme())) {
      return FileSystem.get(uri, hadoop);
    }
    if (uri.getAuthority() != null) {
      throw new IOException("a local URL starts with file:///");
    }
    FileSystem disk = new LocalDisk();
    disk.initialize(uri, hadoop);
    return disk;
  }
}
