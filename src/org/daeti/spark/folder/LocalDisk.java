package org.daeti.spark.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Hadoop's local file system without {@code .crc} files, and with the atomic steps that HDFS has.
 */
final class LocalDisk extends RawLocalFileSystem {
  /** Hadoop would start a chmod process for every file. The user's umask decides instead. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  /** Hadoop's own says only that it failed, not why. */
  @Override
  public boolean mkdirs(Path path) throws IOException {
    if (!pathToFile(path).isDirectory()) {
      Files.createDirectories(pathToFile(path).toPath());
    }
    return true;
  }

  /** Hadoop's own looks and then creates, so two processes could both succeed. */
  @Override
  public FSDataOutputStream create(
      Path path,
      boolean overwrite,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress)
      throws IOException {
    if (!overwrite) {
      mkdirs(path.getParent());
      Files.createFile(pathToFile(path).toPath());
    }
    return super.create(path, true, bufferSize, replication, blockSize, progress);
  }

  /** Hadoop's own falls back on copying, which a crash would leave half done. */
  @Override
  public boolean rename(Path from, Path to) throws IOException {
    Files.move(pathToFile(from).toPath(), pathToFile(to).toPath(), StandardCopyOption.ATOMIC_MOVE);
    return true;
  }
}
