package dev.reelhouse.cli.versions;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.apache.xbean.asm9.ClassReader;
import org.apache.xbean.asm9.Opcodes;
import org.apache.xbean.asm9.commons.ClassRemapper;
import org.apache.xbean.asm9.commons.Remapper;
import org.apache.xbean.asm9.tree.ClassNode;

/** Resolves what Reelhouse's classes refer to, as the JVM would on a given class path. */
final class Linkage {
  private final ClassLoader classPath;
  private final Map<String, Optional<ClassNode>> classes = new HashMap<>();
  private final Set<String> missing = new TreeSet<>();

  private Linkage(ClassLoader classPath) {
    this.classPath = classPath;
  }

  /** The classes, methods and fields that the jars' own classes use, and that are not there. */
  static Set<String> missing(Path sparkHome, List<Path> own, List<Path> libraries)
      throws IOException {
    List<URL> urls = new ArrayList<>();
    for (List<Path> jars : List.of(jarsIn(sparkHome.resolve("jars")), own, libraries)) {
      for (Path jar : jars) {
        urls.add(jar.toUri().toURL());
      }
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Linkage linkage = new Linkage(loader);
      for (Path jar : own) {
        try (JarFile file = new JarFile(jar.toFile())) {
          file.stream()
              .map(JarEntry::getName)
              .filter(name -> name.matches("dev/reelhouse/(?!shaded/|.*/Vector).*\\.class"))
              .forEach(name -> linkage.check(name.replace(".class", "")));
        }
      }
      return linkage.missing;
    }
  }

  static List<Path> jarsIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".jar")).toList();
    }
  }

  private void check(String user) {
    Remapper references =
        new Remapper(Opcodes.ASM9) {
          @Override
          public String map(String type) {
            if (find(type).isEmpty()) {
              missing.add(user + " uses " + type);
            }
            return type;
          }

          @Override
          public String mapMethodName(String owner, String name, String descriptor) {
            // An array's methods are in no class file, and a method handle's take any descriptor.
            boolean builtIn = owner.startsWith("[") || owner.endsWith("/invoke/MethodHandle");
            if (!builtIn && !members(owner).anyMatch((name + descriptor)::equals)) {
              missing.add(user + " uses " + owner + "." + name + descriptor);
            }
            return name;
          }

          @Override
          public String mapFieldName(String owner, String name, String descriptor) {
            return mapMethodName(owner, name, descriptor);
          }

          @Override
          public String mapInnerClassName(String name, String owner, String inner) {
            return inner;
          }
        };
    find(user).orElseThrow().accept(new ClassRemapper(new ClassNode(), references));
  }

  /** Its own and inherited ones, each as its name and descriptor. */
  private Stream<String> members(String type) {
    return find(type).stream()
        .flatMap(
            node ->
                Stream.of(
                        node.methods.stream().map(method -> method.name + method.desc),
                        node.fields.stream().map(field -> field.name + field.desc),
                        Stream.ofNullable(node.superName).flatMap(this::members),
                        node.interfaces.stream().flatMap(this::members))
                    .flatMap(names -> names));
  }

  private Optional<ClassNode> find(String type) {
    return classes.computeIfAbsent(type, this::read);
  }

  private Optional<ClassNode> read(String type) {
    try (InputStream in = classPath.getResourceAsStream(type + ".class")) {
      if (in == null) {
        return Optional.empty();
      }
      ClassNode node = new ClassNode();
      new ClassReader(in).accept(node, ClassReader.SKIP_DEBUG);
      return Optional.of(node);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
