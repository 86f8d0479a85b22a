package org.daeti.spark.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.Objects;

/** The output folder cannot be read or written. The message is whole, and meant for the user. */
public final class FolderException extends UncheckedIOException {
  private static final long serialVersionUID = 1L;

  public FolderException(String message) {
    super(message, new IOException(message));
  }

  FolderException(String message, Throwable cause) {
    super(message, new IOException(cause));
  }

  /** Why a file operation failed, in one line. */
  static String reason(Throwable fault) {
    Throwable root = fault;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof AccessDeniedException) {
      return "Permission denied";
    }
    String reason =
        root instanceof FileSystemException system ? system.getReason() : root.getMessage();
    return Objects.requireNonNullElse(reason, root.toString()).lines().findFirst().orElse("");
  }
}
