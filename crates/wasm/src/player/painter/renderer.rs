//! Shades surfaces with WebGL 2.
//!
//! A browser allows a page only a few contexts, so all lessons share one, on a canvas that is never
//! shown. It keeps only its colours from one picture to the next, and is simply replaced when it is lost.

use batten_scene::drawing::{Mesh, Shaded};
use batten_scene::{Finish, Rect};
use glam::DVec2;
use js_sys::{Date, Float32Array, Uint32Array};
use std::cell::{Cell, RefCell};
use wasm_bindgen::JsCast;
use web_sys::{
    CanvasRenderingContext2d, HtmlCanvasElement, WebGl2RenderingContext as Gl, WebGlProgram,
    WebGlTexture,
};

/// How long to wait before asking again for a context that was refused, in milliseconds.
const PATIENCE: f64 = 5000.0;
/// The pixels that a new canvas has to spare.
const MARGIN: u32 = 12;
/// The most lists of colours that are kept as textures.
const TEXTURES: usize = 32;

thread_local! {
    static SHARED: RefCell<Option<Renderer>> = const { RefCell::new(None) };
    static REFUSED_AT: Cell<f64> = const { Cell::new(f64::NEG_INFINITY) };
}

struct Renderer {
    canvas: HtmlCanvasElement,
    gl: Gl,
    program: WebGlProgram,
    /// The colours of the bands are painted here, so that the browser reads their CSS.
    swatches: CanvasRenderingContext2d,
    textures: RefCell<Vec<(Vec<String>, WebGlTexture)>>,
}

/// A canvas with the part `window` of the surfaces in its bottom left corner, in this many `pixels`.
/// `None` if WebGL cannot do it.
pub(super) fn render(
    target: &HtmlCanvasElement,
    window: Rect,
    pixels: DVec2,
    shaded: &Shaded,
    palette: &[String],
) -> Option<HtmlCanvasElement> {
    SHARED.with_borrow_mut(|shared| {
        shared.take_if(|renderer| renderer.gl.is_context_lost());
        if shared.is_none() && Date::now() - REFUSED_AT.get() > PATIENCE {
            *shared = Renderer::new(target);
            if shared.is_none() {
                REFUSED_AT.set(Date::now());
            }
        }
        let renderer = shared.as_ref()?;
        renderer.draw([pixels.x as u32, pixels.y as u32], window, shaded, palette)?;
        (!renderer.gl.is_context_lost()).then(|| renderer.canvas.clone())
    })
}

impl Renderer {
    fn new(beside: &HtmlCanvasElement) -> Option<Self> {
        let blank = || -> Option<HtmlCanvasElement> {
            Some(beside.owner_document()?.create_element("canvas").ok()?.unchecked_into())
        };
        let canvas = blank()?;
        let gl: Gl = canvas.get_context("webgl2").ok()??.unchecked_into();
        let program = gl.create_program()?;
        for (kind, source) in [
            (Gl::VERTEX_SHADER, include_str!("surface.vert")),
            (Gl::FRAGMENT_SHADER, include_str!("surface.frag")),
        ] {
            let shader = gl.create_shader(kind)?;
            gl.shader_source(&shader, source);
            gl.compile_shader(&shader);
            gl.attach_shader(&program, &shader);
        }
        gl.link_program(&program);
        if !gl.get_program_parameter(&program, Gl::LINK_STATUS).is_truthy() {
            return None;
        }
        gl.use_program(Some(&program));
        gl.bind_buffer(Gl::ARRAY_BUFFER, gl.create_buffer().as_ref());
        gl.bind_buffer(Gl::ELEMENT_ARRAY_BUFFER, gl.create_buffer().as_ref());
        for (location, count, offset) in [(0, 3, 0), (1, 4, 12)] {
            gl.enable_vertex_attrib_array(location);
            gl.vertex_attrib_pointer_with_i32(location, count, Gl::FLOAT, false, 28, offset);
        }
        gl.enable(Gl::DEPTH_TEST);
        gl.enable(Gl::BLEND);
        gl.blend_func(Gl::ONE, Gl::ONE_MINUS_SRC_ALPHA);
        let swatches = blank()?.get_context("2d").ok()??.unchecked_into();
        Some(Self { canvas, gl, program, swatches, textures: RefCell::default() })
    }

    fn draw(
        &self,
        pixels: [u32; 2],
        window: Rect,
        shaded: &Shaded,
        palette: &[String],
    ) -> Option<()> {
        let Self { canvas, gl, program, .. } = self;
        // Where WebGL runs in software, the whole canvas is read back for each picture, so it is kept
        // small. Its margin saves resizing it in every frame of a drag.
        let suits = |side: u32, wanted: u32| (wanted..=wanted + 3 * MARGIN).contains(&side);
        if !suits(canvas.width(), pixels[0]) {
            canvas.set_width(pixels[0] + MARGIN);
        }
        if !suits(canvas.height(), pixels[1]) {
            canvas.set_height(pixels[1] + MARGIN);
        }
        let granted = [gl.drawing_buffer_width(), gl.drawing_buffer_height()];
        if granted != [canvas.width() as i32, canvas.height() as i32] {
            return None;
        }
        gl.viewport(0, 0, pixels[0] as i32, pixels[1] as i32);
        gl.depth_mask(true);
        gl.clear(Gl::COLOR_BUFFER_BIT | Gl::DEPTH_BUFFER_BIT);

        let size = window.size();
        let depth = shaded.meshes.iter().map(Mesh::reach).fold(1.0, f64::max) * 1.01;
        let location = gl.get_uniform_location(program, "size");
        gl.uniform3f(location.as_ref(), size.x as f32, size.y as f32, depth as f32);

        let (mut loaded, look) = (None, gl.get_uniform_location(program, "look"));
        for opaque in [true, false] {
            gl.depth_mask(opaque);
            for mesh in shaded.meshes.iter().filter(|mesh| mesh.is_opaque() == opaque) {
                let (bands, repeat, light) = match mesh.finish {
                    Finish::Plain(_) => (0..=0, 0.0, 1.0),
                    // Strong shading would change the colours that the scale explains.
                    Finish::Map => (Finish::scale(), 0.0, 0.4),
                    Finish::Zebra => (0..=1, 1.0, 0.4),
                };
                let (first, opacity) = (*bands.start() as f32, mesh.opacity as f32);
                gl.uniform4f(look.as_ref(), first, repeat, light, opacity);
                if loaded.replace(mesh.finish) != Some(mesh.finish) {
                    self.load_colours(
                        bands.map(|band| mesh.finish.ink(band).css(palette)).collect(),
                    )?;
                }
                self.draw_mesh(mesh, window.min);
            }
        }
        Some(())
    }

    fn load_colours(&self, colours: Vec<String>) -> Option<()> {
        let (gl, mut textures) = (&self.gl, self.textures.borrow_mut());
        if let Some((_, texture)) = textures.iter().find(|(known, _)| *known == colours) {
            gl.bind_texture(Gl::TEXTURE_2D, Some(texture));
            return Some(());
        }
        if textures.len() == TEXTURES {
            gl.delete_texture(Some(&textures.remove(0).1));
        }
        let (texture, strip) = (gl.create_texture()?, self.swatches.canvas()?);
        gl.bind_texture(Gl::TEXTURE_2D, Some(&texture));
        gl.tex_parameteri(Gl::TEXTURE_2D, Gl::TEXTURE_MIN_FILTER, Gl::NEAREST as i32);
        strip.set_width(colours.len() as u32);
        strip.set_height(1);
        for (x, colour) in colours.iter().enumerate() {
            self.swatches.set_fill_style_str(colour);
            self.swatches.fill_rect(x as f64, 0.0, 1.0, 1.0);
        }
        gl.tex_image_2d_with_u32_and_u32_and_html_canvas_element(
            Gl::TEXTURE_2D,
            0,
            Gl::RGBA as i32,
            Gl::RGBA,
            Gl::UNSIGNED_BYTE,
            &strip,
        )
        .ok()?;
        textures.push((colours, texture));
        Some(())
    }

    fn draw_mesh(&self, mesh: &Mesh, origin: DVec2) {
        let mut numbers: Vec<f32> = Vec::with_capacity(7 * mesh.vertices.len());
        for vertex in &mesh.vertices {
            let (at, normal) = (vertex.at, vertex.normal);
            let (x, y) = (at.x - origin.x, at.y - origin.y);
            numbers
                .extend([x, y, at.z, normal.x, normal.y, normal.z, vertex.level].map(|n| n as f32));
        }
        let mut indices: Vec<u32> = Vec::with_capacity(6 * mesh.cells.len());
        for &[a, b, c, d] in &mesh.cells {
            indices.extend([a, b, c, a, c, d].map(|k| k as u32));
        }
        let (gl, numbers) = (&self.gl, Float32Array::from(&numbers[..]));
        gl.buffer_data_with_array_buffer_view(Gl::ARRAY_BUFFER, &numbers, Gl::STREAM_DRAW);
        let corners = Uint32Array::from(&indices[..]);
        gl.buffer_data_with_array_buffer_view(Gl::ELEMENT_ARRAY_BUFFER, &corners, Gl::STREAM_DRAW);
        gl.draw_elements_with_i32(Gl::TRIANGLES, indices.len() as i32, Gl::UNSIGNED_INT, 0);
    }
}
