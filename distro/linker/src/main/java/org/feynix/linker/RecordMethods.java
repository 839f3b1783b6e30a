package org.feynix.linker;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Writes a record's {@code equals} and {@code hashCode}, with the values that the JVM's have. */
final class RecordMethods {
  private static final Type OBJECTS = Type.getType(Objects.class);

  private RecordMethods() {}

  static void write(ClassNode type) {
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (!(instruction instanceof InvokeDynamicInsnNode site)
            || !site.bsm.getOwner().equals("java/lang/runtime/ObjectMethods")
            || site.name.equals("toString")) {
          continue;
        }
        List<Handle> fields = Arrays.stream(site.bsmArgs).skip(2).map(Handle.class::cast).toList();
        method.instructions.clear();
        method.localVariables = null;
        GeneratorAdapter code =
            new GeneratorAdapter(method, method.access, method.name, method.desc);
        if (site.name.equals("equals")) {
          writeEquals(code, Type.getObjectType(type.name), fields);
        } else {
          writeHashCode(code, fields);
        }
      }
    }
  }

  private static Type load(GeneratorAdapter code, Handle field) {
    code.visitFieldInsn(Opcodes.GETFIELD, field.getOwner(), field.getName(), field.getDesc());
    return Type.getType(field.getDesc());
  }

  private static void writeEquals(GeneratorAdapter code, Type self, List<Handle> fields) {
    Label equal = code.newLabel();
    Label unequal = code.newLabel();
    code.loadThis();
    code.loadArg(0);
    code.ifCmp(self, GeneratorAdapter.EQ, equal);
    code.loadArg(0);
    code.instanceOf(self);
    code.ifZCmp(GeneratorAdapter.EQ, unequal);
    // Last to first, as the JVM compares them.
    for (int i = fields.size() - 1; i >= 0; i--) {
      code.loadThis();
      load(code, fields.get(i));
      code.loadArg(0);
      code.checkCast(self);
      Type type = load(code, fields.get(i));
      if (Lambdas.isPrimitive(type)) {
        code.invokeStatic(
            wrapper(type), new Method("compare", Type.INT_TYPE, new Type[] {type, type}));
        code.ifZCmp(GeneratorAdapter.NE, unequal);
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("boolean equals(Object, Object)"));
        code.ifZCmp(GeneratorAdapter.EQ, unequal);
      }
    }
    answer(code, equal, true);
    answer(code, unequal, false);
  }

  private static void answer(GeneratorAdapter code, Label label, boolean value) {
    code.mark(label);
    // The adapter would want the frame written out in full.
    code.getDelegate().visitFrame(Opcodes.F_SAME, 0, null, 0, null);
    code.push(value);
    code.returnValue();
  }

  private static void writeHashCode(GeneratorAdapter code, List<Handle> fields) {
    code.push(0);
    for (Handle field : fields) {
      code.push(31);
      code.math(GeneratorAdapter.MUL, Type.INT_TYPE);
      code.loadThis();
      Type type = load(code, field);
      if (Lambdas.isPrimitive(type)) {
        code.invokeStatic(wrapper(type), new Method("hashCode", Type.INT_TYPE, new Type[] {type}));
      } else {
        code.invokeStatic(OBJECTS, Method.getMethod("int hashCode(Object)"));
      }
      code.math(GeneratorAdapter.ADD, Type.INT_TYPE);
    }
    code.returnValue();
  }

  private static Type wrapper(Type primitive) {
    return Type.getType(
        switch (primitive.getSort()) {
          case Type.BOOLEAN -> Boolean.class;
          case Type.CHAR -> Character.class;
          case Type.BYTE -> Byte.class;
          case Type.SHORT -> Short.class;
          case Type.INT -> Integer.class;
          case Type.FLOAT -> Float.class;
          case Type.LONG -> Long.class;
          default -> Double.class;
        });
  }
}
