package org.daeti.jit;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.SimpleCompiler;

/**
 * Compiles generated source. All use of the incubating Vector API is in generated source, so the
 * product builds and runs without that module.
 */
public final class Jit {
  private static final String VECTOR_MODULE = "jdk.incubator.vector";
  private static final boolean VECTORS = detectVectors();

  private Jit() {}

  /** Whether the Vector API is present and will be compiled to vector instructions. */
  public static boolean vectorsAreFast() {
    return VECTORS;
  }

  /** Compiles a public subtype of {@code type} that is called {@code Generated}, and makes one. */
  public static <T> T instantiate(String source, Class<T> type) {
    SimpleCompiler compiler = new SimpleCompiler();
    compiler.setParentClassLoader(type.getClassLoader());
    try {
      compiler.cook(source);
      Class<?> generated = compiler.getClassLoader().loadClass("Generated");
      return generated.asSubclass(type).getConstructor().newInstance();
    } catch (CompileException | ReflectiveOperationException e) {
      throw new IllegalStateException("the generated " + type.getSimpleName() + " is faulty", e);
    }
  }

  /**
   * Whether the Vector API's module is there. Named with {@code --add-modules}, it makes the JVM
   * print a warning that no flag silences; so the launcher exports the JDK's own module loader
   * instead, which gives the same module in the same class loader.
   */
  private static boolean loadVectorModule() {
    if (ModuleLayer.boot().findModule(VECTOR_MODULE).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, VECTOR_MODULE);
      return true;
    } catch (ReflectiveOperationException notExported) {
      return false;
    }
  }

  private static boolean detectVectors() {
    if (!loadVectorModule()) {
      return false;
    }
    // Without C2, or on a CPU without fused multiply-add, vector code is far slower than scalar.
    try {
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null
          && vm.getVMOption("UseCompiler").getValue().equals("true")
          && vm.getVMOption("TieredStopAtLevel").getValue().equals("4")
          && vm.getVMOption("UseFMA").getValue().equals("true")
          && Integer.parseInt(vm.getVMOption("MaxVectorSize").getValue()) >= 16;
    } catch (IllegalArgumentException notHotSpot) {
      return false;
    }
  }
}
