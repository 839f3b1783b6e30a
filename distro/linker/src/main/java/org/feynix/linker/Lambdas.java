package org.feynix.linker;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes the class that {@link java.lang.invoke.LambdaMetafactory#metafactory} would make for a
 * lambda. It joins the nest of its host, and so may call the private method that has the body.
 */
final class Lambdas {
  private static final String FACTORY = "create";
  private static final String ONLY = "only";
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type CHARACTER = Type.getType(Character.class);

  private final InvokeDynamicInsnNode site;
  private final ClassNode lambda = new ClassNode();
  private final Type self;
  private final Type[] captured;
  private final Method constructor;

  private Lambdas(InvokeDynamicInsnNode site, String name) {
    this.site = site;
    this.self = Type.getObjectType(name);
    this.captured = Type.getArgumentTypes(site.desc);
    this.constructor = new Method("<init>", Type.VOID_TYPE, captured);
  }

  /** Replaces the lambdas of a class by calls of new classes, and returns those. */
  static List<ClassNode> extract(ClassNode host, ClassNode nest) {
    List<ClassNode> made = new ArrayList<>();
    for (MethodNode method : host.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (!(instruction instanceof InvokeDynamicInsnNode site) || !isPlain(site)) continue;
        String name = host.name + "$$Lambda" + made.size();
        made.add(new Lambdas(site, name).write(host.version, nest.name));
        nest.visitNestMember(name);
        method.instructions.set(
            site, new MethodInsnNode(Opcodes.INVOKESTATIC, name, FACTORY, site.desc, false));
      }
    }
    return made;
  }

  /** Serialisable lambdas, and the special calls that only the host may make, stay as they are. */
  private static boolean isPlain(InvokeDynamicInsnNode site) {
    return site.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && site.bsm.getName().equals("metafactory")
        && ((Handle) site.bsmArgs[1]).getTag() != Opcodes.H_INVOKESPECIAL;
  }

  private ClassNode write(int version, String nest) {
    lambda.visit(
        version,
        Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
        self.getInternalName(),
        null,
        OBJECT.getInternalName(),
        new String[] {Type.getReturnType(site.desc).getInternalName()});
    lambda.visitNestHost(nest);
    writeConstructor();
    writeFactory();
    writeCall();
    return lambda;
  }

  private GeneratorAdapter method(int access, Method method) {
    return new GeneratorAdapter(access, method, null, null, lambda);
  }

  private static void end(GeneratorAdapter code) {
    code.returnValue();
    code.endMethod();
  }

  private void writeConstructor() {
    GeneratorAdapter code = method(Opcodes.ACC_PRIVATE, constructor);
    code.loadThis();
    code.invokeConstructor(OBJECT, new Method("<init>", "()V"));
    for (int i = 0; i < captured.length; i++) {
      lambda.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL,
          field(i),
          captured[i].getDescriptor(),
          null,
          null);
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field(i), captured[i]);
    }
    end(code);
  }

  private static String field(int number) {
    return "captured" + number;
  }

  /** A lambda that captures nothing is made once. */
  private void writeFactory() {
    GeneratorAdapter code = method(Opcodes.ACC_STATIC, new Method(FACTORY, site.desc));
    if (captured.length > 0) {
      construct(code);
    } else {
      lambda.visitField(
          Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
          ONLY,
          self.getDescriptor(),
          null,
          null);
      GeneratorAdapter start = method(Opcodes.ACC_STATIC, new Method("<clinit>", "()V"));
      construct(start);
      start.putStatic(self, ONLY, self);
      end(start);
      code.getStatic(self, ONLY, self);
    }
    end(code);
  }

  private void construct(GeneratorAdapter code) {
    code.newInstance(self);
    code.dup();
    code.loadArgs();
    code.invokeConstructor(self, constructor);
  }

  private void writeCall() {
    Type erased = (Type) site.bsmArgs[0];
    Handle body = (Handle) site.bsmArgs[1];
    Type[] declared = ((Type) site.bsmArgs[2]).getArgumentTypes();
    Type owner = Type.getObjectType(body.getOwner());
    List<Type> wanted = new ArrayList<>(List.of(Type.getArgumentTypes(body.getDesc())));
    Type result = Type.getReturnType(body.getDesc());

    GeneratorAdapter code =
        method(Opcodes.ACC_PUBLIC, new Method(site.name, erased.getDescriptor()));
    int opcode;
    if (body.getTag() == Opcodes.H_NEWINVOKESPECIAL) {
      opcode = Opcodes.INVOKESPECIAL;
      result = owner;
      code.newInstance(owner);
      code.dup();
    } else if (body.getTag() == Opcodes.H_INVOKESTATIC) {
      opcode = Opcodes.INVOKESTATIC;
    } else {
      opcode = body.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
      wanted.add(0, owner);
    }
    for (int i = 0; i < captured.length; i++) {
      code.loadThis();
      code.getField(self, field(i), captured[i]);
    }
    for (int i = 0; i < declared.length; i++) {
      code.loadArg(i);
      convert(code, erased.getArgumentTypes()[i], declared[i]);
      convert(code, declared[i], wanted.get(captured.length + i));
    }
    code.visitMethodInsn(
        opcode, body.getOwner(), body.getName(), body.getDesc(), body.isInterface());
    // A return discards what is left on the stack.
    if (!erased.getReturnType().equals(Type.VOID_TYPE)) {
      convert(code, result, erased.getReturnType());
    }
    end(code);
  }

  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (from.equals(to)) return;
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (!isPrimitive(to)) {
      code.checkCast(to);
    } else if (from.equals(CHARACTER)) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else {
      code.unbox(to);
    }
  }

  static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
