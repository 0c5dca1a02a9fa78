import type { Layout } from "../layout/layout.js";
import type { Node, NodeOf } from "../model/nodes.js";
import type { WireSettings } from "../model/settings.js";

export interface LoweringParts {
  readonly settings: WireSettings;
  /** Lowers one node, and asks `layoutOf` for its parts. */
  readonly lowerForm: (lowering: Lowering, node: Node) => Layout;
  /** What is known of another codec's wire form. */
  readonly wireSketchOf: (link: NodeOf<"link">) => Layout;
  /** For a model that is not finished. */
  readonly finish?: ((node: Node) => Node) | undefined;
}

/** The layouts of one set of options. Each is filled in late, which ends cycles and keeps long chains off the stack. */
export class Lowering {
  readonly settings: WireSettings;
  private readonly layouts = new Map<Node, Layout>();
  private readonly unfilled = new Map<Layout, () => Layout>();

  constructor(readonly parts: LoweringParts) {
    this.settings = parts.settings;
  }

  /** The node itself, ready to be looked into. */
  finished(node: Node): Node {
    return this.parts.finish?.(node) ?? node;
  }

  /** A node's layout, which may still be opaque. */
  layoutOf(node: Node): Layout {
    let layout = this.layouts.get(node);
    if (!layout) {
      layout = this.later(() => this.parts.lowerForm(this, this.finished(node)));
      this.layouts.set(node, layout);
    }
    return layout;
  }

  later(make: () => Layout): Layout {
    const layout: Layout = { kind: "opaque" };
    this.unfilled.set(layout, make);
    return layout;
  }

  /** Fills a layout in, but not its parts. */
  fill(layout: Layout): Layout {
    const make = this.unfilled.get(layout);
    if (!make) return layout;
    this.unfilled.delete(layout);
    return copyInto(layout, make());
  }

  filledLayoutOf(node: Node): Layout {
    return this.fill(this.layoutOf(node));
  }
}

/** Like `Object.assign`, but a link's `wire` stays a getter, so that it is still sketched only when it is asked for. */
export function copyInto<Target extends object, Source extends Layout>(
  target: Target,
  source: Source,
): Target & Source {
  if (source.kind !== "link") return Object.assign(target, source);
  return Object.defineProperties(target, Object.getOwnPropertyDescriptors(source)) as Target & Source;
}
