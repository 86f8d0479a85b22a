package org.daeti;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.ReferencedClassObject;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.daeti.scenario.cache.SetupCache;
import org.junit.jupiter.api.Test;

/**
 * Nothing that is broadcast or cached owns a resource. Spark closes a broadcast value when it drops
 * it, at a moment of its own, and a cache drops its values without closing them.
 */
class SharedValuesTest {
  /** Hadoop's own cache owns it, or it is the local disk, which holds nothing open. */
  private static final String BORROWED = "org.daeti.spark.folder.Folder.fileSystem";

  @Test
  void nothingThatSparkCanSendOwnsAResource() {
    assertThat(resources(sendable(PackageOrderTest.PRODUCT))).isEmpty();
  }

  @Test
  void nothingInTheSetupCacheOwnsAResource() {
    List<JavaClass> cached = cached(PackageOrderTest.PRODUCT).toList();

    assertThat(cached).extracting(JavaClass::getSimpleName).contains("Kernel", "Boundary");
    assertThat(resources(cached.stream())).isEmpty();
  }

  @Test
  void aResourceIsFoundHoweverDeepItLies() {
    JavaClasses faulty =
        new ClassFileImporter()
            .importClasses(
                Door.class, House.class, Street.class, Serializable.class, AutoCloseable.class);

    assertThat(resources(sendable(faulty))).containsExactly("Street.houses -> House.door -> Door");
  }

  private record Street(List<House> houses) implements Serializable {}

  private record House(Door door) {}

  private interface Door extends AutoCloseable {}

  private static Stream<JavaClass> sendable(JavaClasses classes) {
    return classes.stream().filter(type -> isOurs(type) && type.isAssignableTo(Serializable.class));
  }

  /** The cache is told the class of each value, as a literal. */
  private static Stream<JavaClass> cached(JavaClasses classes) {
    return classes.get(SetupCache.class).getMethodCallsToSelf().stream()
        .map(JavaMethodCall::getOrigin)
        .flatMap(SharedValuesTest::withThoseThatNameTheClass)
        .flatMap(caller -> caller.getReferencedClassObjects().stream())
        .map(ReferencedClassObject::getValue);
  }

  private static Stream<JavaCodeUnit> withThoseThatNameTheClass(JavaCodeUnit caller) {
    boolean passesItOn =
        caller.getRawParameterTypes().stream().anyMatch(type -> type.isEquivalentTo(Class.class));
    return passesItOn
        ? Stream.concat(
            Stream.of(caller), caller.getCallsOfSelf().stream().map(call -> call.getOrigin()))
        : Stream.of(caller);
  }

  /** The chain of fields that leads from any of some classes to each thing that can be closed. */
  private static List<String> resources(Stream<JavaClass> roots) {
    List<String> found = new ArrayList<>();
    Set<JavaClass> seen = new HashSet<>();
    roots.forEach(root -> search(root, "", seen, found));
    return found;
  }

  private static void search(
      JavaClass type, String chain, Set<JavaClass> seen, List<String> found) {
    if (type.isAssignableTo(AutoCloseable.class)) {
      found.add(chain + type.getSimpleName());
    } else if (isOurs(type) && seen.add(type)) {
      type.getSubclasses().forEach(subclass -> search(subclass, chain, seen, found));
      for (JavaField field : type.getAllFields()) {
        if (!field.getModifiers().contains(JavaModifier.STATIC)
            && !field.getFullName().equals(BORROWED)) {
          String longer = chain + type.getSimpleName() + "." + field.getName() + " -> ";
          field.getAllInvolvedRawTypes().forEach(held -> search(held, longer, seen, found));
        }
      }
    }
  }

  private static boolean isOurs(JavaClass type) {
    return type.getPackageName().startsWith("org.daeti");
  }
}
