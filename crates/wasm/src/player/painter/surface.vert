#version 300 es
// In CSS pixels: right, down, and towards the viewer.
layout(location = 0) in vec3 position;
// The normal, then the level.
layout(location = 1) in vec4 skin;
// The width and height of the picture, and the greatest depth in it.
uniform vec3 size;
out vec4 blended;
out vec3 place;

void main() {
  blended = skin;
  place = position * vec3(1.0, -1.0, 1.0);
  gl_Position = vec4(place / size * vec3(2.0, 2.0, -1.0) + vec3(-1.0, 1.0, 0.0), 1.0);
}
