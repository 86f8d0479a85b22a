package org.daeti.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.daeti.cli.Invocation;
import org.daeti.spark.folder.StoredResults;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class HdfsTest {
  @TempDir Path folder;

  @Test
  void aStudyOnHdfsResumesAndGivesTheValuesOfALocalDisk() throws IOException {
    SparkLog.silence();
    Path study =
        TinyStudy.write(
            folder,
            "sweep: {solver.method: [daeti, ostar, ost]}",
            "reference: {solver.method: ost}");
    String local = folder.resolve("out").toString();
    assertThat(Invocation.of("run", study, "--out", local).exitCode()).isZero();

    // The minicluster binds every one of its servers to 127.0.0.1.
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build()) {
      for (String file : new String[] {"tiny.yaml", "cell.mmt"}) {
        hdfs.getFileSystem()
            .copyFromLocalFile(
                new org.apache.hadoop.fs.Path(folder.resolve(file).toUri()),
                new org.apache.hadoop.fs.Path("/in/" + file));
      }
      String pipeline = hdfs.getURI() + "/in/tiny.yaml";
      String out = hdfs.getURI() + "/results of tiny";

      Invocation part =
          Invocation.of("run", pipeline, "--out", out, "--set", "solver.method=[daeti, ost]");
      assertThat(part.exitCode()).as(part.err()).isZero();
      Invocation all = Invocation.of("run", pipeline, "--out", out, "--master", "local[2]");
      assertThat(all.err()).contains("1 scenario to run (2 already finished)", "3 of 3 runs");

      assertThat(TinyStudy.values(StoredResults.open(out)))
          .isEqualTo(TinyStudy.values(StoredResults.open(local)));
      assertThat(Invocation.of("run", pipeline, "--out", hdfs.getURI() + "/in").err())
          .contains("holds other things");
    }
  }
}
