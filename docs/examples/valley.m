function mpc = valley
% A made-up grid of nine buses: a dam and a gas plant feed two towns, a mill and a port.
mpc.version = '2';
mpc.baseMVA = 100;

% bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin
mpc.bus = [
	1	3	0	0	0	0	1	1	0	220	1	1.1	0.9;
	2	2	0	0	0	0	2	1	0	220	1	1.1	0.9;
	3	1	0	0	0	0	1	1	0	220	1	1.1	0.9;
	4	1	0	0	0	0	2	1	0	220	1	1.1	0.9;
	5	1	120	30	0	0	1	1	0	110	1	1.1	0.9;
	6	1	60	15	0	0	1	1	0	110	1	1.1	0.9;
	7	1	150	40	0	0	2	1	0	110	1	1.1	0.9;
	8	2	70	20	0	0	2	1	0	110	1	1.1	0.9;
	9	1	0	0	0	0	2	1	0	110	1	1.1	0.9;
];

% bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin
mpc.gen = [
	1	220	0	150	-150	1	100	1	320	0;
	2	160	0	120	-120	1	100	1	260	0;
	8	20	0	15	-15	1	100	1	25	0;
];

% fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax
mpc.branch = [
	1	3	0.01	0.06	0	200	0	0	0	0	1	-360	360;
	1	3	0.01	0.06	0	200	0	0	0	0	1	-360	360;
	1	5	0.02	0.10	0	90	0	0	0	0	1	-360	360;
	2	4	0.01	0.05	0	180	0	0	0	0	1	-360	360;
	2	9	0.02	0.09	0	110	0	0	0	0	1	-360	360;
	3	4	0.01	0.08	0	150	0	0	0	0	1	-360	360;
	3	5	0.02	0.10	0	100	0	0	0	0	1	-360	360;
	3	6	0.02	0.10	0	80	0	0	0	0	1	-360	360;
	5	6	0.03	0.12	0	40	0	0	0	0	1	-360	360;
	4	7	0.02	0.09	0	170	0	0	0	0	1	-360	360;
	6	7	0.03	0.14	0	30	0	0	0	0	1	-360	360;
	7	8	0.03	0.12	0	60	0	0	0	0	1	-360	360;
	8	9	0.02	0.10	0	100	0	0	0	0	1	-360	360;
];

mpc.bus_name = {
	'dam';
	'gas plant';
	'west';
	'east';
	'upper town';
	'mill';
	'lower town';
	'port';
	'ridge';
};
