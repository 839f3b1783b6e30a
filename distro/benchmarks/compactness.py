"""The bytes of formulas in a UFO model: couplings, internal parameters and Lorentz structures."""
import ast
import gzip
import json

PARTS = {"couplings": "value", "parameters": "value", "lorentz": "structure"}


def size(objects, key):
    """Spaces are left out, as are inputs, whose values are numbers."""
    texts = (item[key] for item in objects if item.get("nature") != "external")
    return sum(len(text.replace(" ", "").encode()) for text in texts)


def of_reference(file):
    with gzip.open(file) as stream:
        model = json.load(stream)
    return [size(model[part].values(), key) for part, key in PARTS.items()]


def objects(file):
    for statement in ast.parse(file.read_text()).body:
        if isinstance(statement, ast.Assign) and isinstance(statement.value, ast.Call):
            arguments = statement.value.keywords
            yield {a.arg: a.value.value for a in arguments if isinstance(a.value, ast.Constant)}


def of_folder(folder):
    return [size(objects(folder / f"{part}.py"), key) for part, key in PARTS.items()]
