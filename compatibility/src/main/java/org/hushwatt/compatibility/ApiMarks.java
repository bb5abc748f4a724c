package org.hushwatt.compatibility;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/**
 * What the sources' comments say is API.
 *
 * @param types the binary names of the types marked {@link #API}
 * @param internalMembers those marked {@link #INTERNAL}, as "type#name/number of parameters"
 */
record ApiMarks(Set<String> types, Set<String> internalMembers) {
  static final String API = "@apiNote Stable API.";
  static final String INTERNAL = "@apiNote Internal.";

  static ApiMarks read(Checkout checkout) throws IOException {
    List<Path> marked = new ArrayList<>();
    for (Path source : checkout.sources()) {
      if (Files.readString(source).contains("@apiNote")) {
        marked.add(source);
      }
    }
    ApiMarks marks = new ApiMarks(new TreeSet<>(), new TreeSet<>());
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavacTask task =
          (JavacTask)
              javac.getTask(
                  null,
                  files,
                  null,
                  List.of("-proc:none"),
                  null,
                  files.getJavaFileObjectsFromPaths(marked));
      Trees trees = Trees.instance(task);
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          marks.visit(trees, new TreePath(new TreePath(unit), type), unit.getPackageName() + ".");
        }
      }
    }
    return marks;
  }

  static String member(String type, CharSequence name, int parameters) {
    return type + "#" + name + "/" + parameters;
  }

  /** The owner is the package or the enclosing type, and ends in its separator. */
  private void visit(Trees trees, TreePath path, String owner) {
    String comment = Objects.requireNonNullElse(trees.getDocComment(path), "");
    String enclosing = owner.substring(0, owner.length() - 1);
    if (path.getLeaf() instanceof ClassTree type) {
      String name = owner + type.getSimpleName();
      if (comment.contains(API)) {
        types.add(name);
      }
      type.getMembers().forEach(member -> visit(trees, new TreePath(path, member), name + "$"));
    } else if (comment.contains(INTERNAL)) {
      if (path.getLeaf() instanceof MethodTree method) {
        internalMembers.add(member(enclosing, method.getName(), method.getParameters().size()));
      } else if (path.getLeaf() instanceof VariableTree field) {
        internalMembers.add(member(enclosing, field.getName(), 0));
      }
    }
  }
}
