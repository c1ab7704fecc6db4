import { Section, occupy, vacate } from './track.mjs';

for (let trip = 0; trip < 500; ) {
  occupy(Section.TUNNEL); // race: no-deadlock
  occupy(Section.BRIDGE); // race: no-deadlock
  console.log('westbound', trip++);
  vacate(Section.BRIDGE);
  vacate(Section.TUNNEL);
}
