import { counted } from '../../../shared/format';
import type { Notice } from '../../../shared/import/notice';
import { badInput, listed, quoted, type Reader } from '../reader';
import { RawTableBuilder } from '../table';
import { withLikelyDegrees } from '../mapping/positions';
import { numberCell, readXml, rootName, type XmlElement } from './xml';

interface Layer {
  name: string;
  isDefault: boolean;
  links: RawTableBuilder;
  demands: RawTableBuilder;
  linksDown: number;
  multicastDemands: number;
}

function emptyLayer(file: string, name: string, isDefault: boolean): Layer {
  const links = new RawTableBuilder(
    { file, part: 'links', role: 'links', naming: 'fixed' },
    { id: 'id', originNodeId: 'source', destinationNodeId: 'target', capacity: 'capacity' },
  );
  const demands = new RawTableBuilder(
    { file, part: 'demands', role: 'demands', naming: 'fixed' },
    { ingressNodeId: 'origin', egressNodeId: 'destination', offeredTraffic: 'demand' },
  );
  return { name, isDefault, links, demands, linksDown: 0, multicastDemands: 0 };
}

const skip = (): void => undefined;

export const net2PlanReader: Reader = {
  format: 'Net2Plan',
  recognises: (file) => rootName(file) === 'network' && /xCoord=|<physicalTopology|<layer\b|<demandSet/.test(file.head),
  read(file, options) {
    const nodes = new RawTableBuilder(
      { file: file.name, part: 'nodes', role: 'nodes', naming: 'fixed' },
      { id: 'id', name: 'label', xCoord: 'x', yCoord: 'y' },
    );
    // Old files have no <layer>: their links and demands all go under the key undefined.
    const layers = new Map<XmlElement | undefined, Layer>();
    function layerOf(element: XmlElement | undefined): Layer {
      const key = element?.name === 'layer' ? element : undefined;
      const name = key?.attributes.name || `Layer ${layers.size}`;
      const layer = layers.get(key) ?? emptyLayer(file.name, name, key?.attributes.isDefaultLayer === 'true');
      layers.set(key, layer);
      return layer;
    }
    function demand({ attributes, line, parent }: XmlElement): void {
      const { ingressNodeId, egressNodeId } = attributes;
      const offeredTraffic = numberCell(attributes.offeredTraffic ?? attributes.offeredTrafficInErlangs);
      layerOf(parent).demands.addRow(line, { ingressNodeId, egressNodeId, offeredTraffic });
    }

    const root = readXml(file, {
      node({ attributes, line }) {
        const { id = String(nodes.rowCount), name } = attributes;
        const [xCoord, yCoord, population] = [attributes.xCoord, attributes.yCoord, attributes.population].map(
          numberCell,
        );
        nodes.addRow(line, { id, name, xCoord, yCoord, population });
      },
      link({ attributes, line, parent }) {
        const layer = layerOf(parent);
        const { id, originNodeId, destinationNodeId } = attributes;
        const capacity = numberCell(attributes.capacity ?? attributes.linkCapacityInErlangs);
        const lengthInKm = numberCell(attributes.lengthInKm ?? attributes.linkLengthInKm);
        layer.links.addRow(line, { id, originNodeId, destinationNodeId, capacity, lengthInKm });
        if (attributes.isUp !== 'false') return;
        layer.links.set('statedCapacity', capacity);
        layer.links.set('capacity', 0);
        layer.linksDown++;
      },
      demand,
      demandEntry: demand,
      multicastDemand: ({ parent }) => void layerOf(parent).multicastDemands++,
      layer: (element) => void layerOf(element),
      route: skip,
      forwardingRule: skip,
    });

    const all = layers.size > 0 ? [...layers.values()] : [layerOf(undefined)];
    const names = all.map((layer) => layer.name);
    const chosen =
      options.layer === undefined
        ? (all.find((layer) => layer.isDefault) ?? all[0])
        : all.find((layer) => layer.name.toLowerCase() === options.layer?.toLowerCase());
    if (!chosen) throw badInput(file.name, `there is no layer ${quoted(options.layer)}, only ${listed(names)}.`);

    const warnings: Notice[] = [];
    if (all.length > 1) {
      warnings.push({
        message: `${file.name}: its layers ${listed(names)} describe the same traffic, so only ${quoted(chosen.name)} was read.`,
        flag: 'Choose another with --layer NAME.',
      });
    }
    if (chosen.linksDown > 0) {
      warnings.push({
        message: `${file.name}: ${counted(chosen.linksDown, 'link is', 'links are')} down: kept with capacity 0.`,
      });
    }
    if (chosen.multicastDemands > 0) {
      warnings.push({ message: `${file.name}: left out ${counted(chosen.multicastDemands, 'multicast demand')}.` });
    }
    return {
      tables: [withLikelyDegrees(nodes.finish()), chosen.links.finish(), chosen.demands.finish()],
      name: root.attributes.name || undefined,
      description: root.attributes.description || undefined,
      directed: true,
      whole: chosen.links.rowCount > 0,
      layers: all.length > 1 ? { names, chosen: chosen.name } : undefined,
      warnings,
    };
  },
};
