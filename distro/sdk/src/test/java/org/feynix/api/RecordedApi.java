package org.feynix.api;

import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Analyzer;
import aQute.bnd.osgi.Jar;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Tree;
import aQute.bnd.service.diff.Type;
import aQute.bnd.version.Version;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * bnd's model of an API as text, and bnd's comparison of two. A line is a package, a type or a
 * member by its indentation; what belongs to a member follows it after bars. Each element ends in
 * the weight of its removal, unless that is MAJOR.
 */
final class RecordedApi {
  private static final String HEADER =
      "# The released API, format 1. See docs/reference/plugins.md.";
  private static final int MEMBER_DEPTH = 2;

  private RecordedApi() {}

  /** The exported packages of some jars or directories of classes. */
  static Tree of(List<Path> modules) throws Exception {
    try (Analyzer analyzer = new Analyzer(new Jar("api"))) {
      for (Path module : modules) {
        Jar classes = new Jar(module.toFile());
        analyzer.addClose(classes);
        analyzer.getJar().addAll(classes);
      }
      analyzer.setProperty("Export-Package", "org.feynix.api.*");
      analyzer.getJar().setManifest(analyzer.calcManifest());
      return new DiffPluginImpl().tree(analyzer.getJar()).get("<api>");
    }
  }

  static String text(Tree api) {
    StringBuilder text = new StringBuilder(HEADER + "\n");
    for (Tree pack : api.getChildren()) {
      if (pack.getType() == Type.PACKAGE) write(pack, 0, text);
    }
    return text.toString();
  }

  private static void write(Tree tree, int depth, StringBuilder text) {
    if (!counts(tree)) return;
    text.append("  ".repeat(depth)).append(label(tree));
    if (depth == MEMBER_DEPTH) {
      Arrays.stream(tree.getChildren())
          .filter(RecordedApi::counts)
          .forEach(part -> text.append(" | ").append(label(part)));
    }
    text.append('\n');
    if (depth < MEMBER_DEPTH) {
      for (Tree child : tree.getChildren()) write(child, depth + 1, text);
    }
  }

  /** Of the annotations, only the one that lets an interface grow is a promise. */
  private static boolean counts(Tree tree) {
    return tree.getType() != Type.ANNOTATED || tree.getName().endsWith("ProviderType");
  }

  private static String label(Tree tree) {
    return tree.getType().name().toLowerCase(Locale.ROOT)
        + " "
        + tree.getName()
        + (tree.ifRemoved() == Delta.MAJOR ? "" : " ~" + tree.ifRemoved());
  }

  static Tree parse(String text) throws Exception {
    List<String> lines = text.lines().toList();
    if (!lines.get(0).equals(HEADER)) throw new IllegalArgumentException("unknown format");
    List<Tree.Data> open = new ArrayList<>(List.of(element("api <api>")));
    for (String line : lines.subList(1, lines.size())) {
      int depth = (line.length() - line.stripLeading().length()) / 2;
      List<Tree.Data> parts =
          Arrays.stream(line.strip().split(" \\| ")).map(RecordedApi::element).toList();
      parts.stream().skip(1).forEach(part -> add(parts.get(0), part));
      add(open.get(depth), parts.get(0));
      open.subList(depth + 1, open.size()).clear();
      open.add(parts.get(0));
    }
    return new DiffPluginImpl().deserialize(open.get(0));
  }

  private static Tree.Data element(String label) {
    String[] sides = label.split(" ~");
    String[] words = sides[0].split(" ", 2);
    Tree.Data data = new Tree.Data();
    data.type = Type.valueOf(words[0].toUpperCase(Locale.ROOT));
    data.name = words[1];
    data.add = Delta.MINOR;
    data.rem = sides.length > 1 ? Delta.valueOf(sides[1]) : Delta.MAJOR;
    data.children = new Tree.Data[0];
    return data;
  }

  private static void add(Tree.Data parent, Tree.Data child) {
    parent.children = Arrays.copyOf(parent.children, parent.children.length + 1);
    parent.children[parent.children.length - 1] = child;
  }

  /** Each breaking change, and each package that has grown without a new minor version. */
  static List<String> faults(Tree present, Tree recorded) {
    List<String> faults = new ArrayList<>();
    for (Diff pack : present.diff(recorded).getChildren()) {
      if (pack.getType() != Type.PACKAGE || pack.getOlder() == null) continue;
      findBreaks(pack, "", faults);
      if (pack.getNewer() == null) continue;
      Version before = version(pack.getOlder());
      Version now = version(pack.getNewer());
      boolean grown = pack.getDelta(diff -> !counts(side(diff))) == Delta.MINOR;
      // Plugins import a range of versions that ends at the next major one.
      if (now.getMajor() != before.getMajor() || now.compareTo(before) < 0) {
        faults.add(pack.getName() + " cannot go from version " + before + " to " + now);
      } else if (grown && now.getMinor() == before.getMinor()) {
        faults.add(pack.getName() + " has grown, so its @Version must be " + before.bumpMinor());
      }
    }
    return faults;
  }

  private static Tree side(Diff diff) {
    return diff.getNewer() == null ? diff.getOlder() : diff.getNewer();
  }

  private static void findBreaks(Diff diff, String outer, List<String> faults) {
    String path = outer + label(side(diff)).replaceFirst(" ~.*", "");
    if (diff.getNewer() == null) {
      if (diff.getOlder().ifRemoved() == Delta.MAJOR) faults.add("removed: " + path);
    } else if (diff.getOlder() == null) {
      if (diff.getNewer().ifAdded() == Delta.MAJOR) faults.add("added: " + path);
    } else {
      for (Diff child : diff.getChildren()) {
        if (isNewDuty(diff, child)) {
          faults.add("added: " + path + " > method " + child.getName());
        } else {
          findBreaks(child, path + " > ", faults);
        }
      }
    }
  }

  /**
   * An abstract method that plugins would have to implement. bnd takes it for a minor change if a
   * default method comes before it in the class file.
   */
  private static boolean isNewDuty(Diff type, Diff member) {
    return type.getType() == Type.INTERFACE
        && type.getOlder().get("org.osgi.annotation.versioning.ProviderType") == null
        && member.getOlder() == null
        && member.getNewer().get("abstract") != null;
  }

  private static Version version(Tree pack) {
    return Arrays.stream(pack.getChildren())
        .filter(child -> child.getType() == Type.VERSION)
        .map(child -> Version.parseVersion(child.getName()))
        .findFirst()
        .orElseThrow(() -> new AssertionError(pack.getName() + " has no @Version"));
  }
}
