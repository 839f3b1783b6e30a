// The client of the JSON API. The token stays in the storage of this origin.

export function setToken(token) {
  localStorage.setItem("token", token);
}

/** A message of the server or of a command, in the words of the pages. */
export const plainly = (text) => text.replace(/\bstock(?= model|:|$)/g, "reference").replace(/(?<=no such )combination/, "setup");

async function send(method, path, body) {
  const headers = { Authorization: `Bearer ${localStorage.getItem("token") ?? ""}` };
  if (body) headers["Content-Type"] = "application/json";
  const response = await fetch(`/api/v1/${path}`, { method, headers, body: JSON.stringify(body) })
    .catch(() => { throw new Error("The server does not answer"); });
  if (response.ok) return response;
  if (response.status === 401 && path !== "session") dispatchEvent(new Event("hashchange"));
  throw new Error(plainly((await response.json()).error));
}

export const get = async (path) => (await send("GET", path)).json();
export const post = async (path, body = {}) => (await send("POST", path, body)).json();
export const remove = (path) => send("DELETE", path);
export const postForFile = async (path, body) => (await send("POST", path, body)).blob();
export const blob = async (path) => (await send("GET", path)).blob();

export async function download(path, name) {
  const href = URL.createObjectURL(await blob(path));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** A file's content in Base64. */
export function encode(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(";base64,")[1] ?? "");
    reader.onerror = () => reject(new Error(`Cannot read ${file.name}`));
    reader.readAsDataURL(file);
  });
}

export function checkSize(files, server) {
  if (files.reduce((sum, file) => sum + file.size, 0) > server.uploadBytes) {
    throw new Error(`An upload may have ${server.uploadBytes / 2 ** 20} MB at most`);
  }
}
