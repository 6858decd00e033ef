<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="pt_BR" sourcelanguage="en">
 <context>
  <name>core/dynamics/checks</name>
  <message>
   <source>On DC, transients leave out the engines and turbines of {ids}, which take up load at once. Their islands may survive too often.</source>
   <translation>Em CC, os transitórios omitem os motores e as turbinas de {ids}, que assumem a carga de imediato. Suas ilhas podem sobreviver mais do que na realidade.</translation>
  </message>
  <message>
   <source>To simulate one in full, put it on an AC bus of its own, behind a converter.</source>
   <translation>Para simular um deles por inteiro, ponha-o em uma barra CA própria, atrás de um conversor.</translation>
  </message>
  <message>
   <source>is a {function} with a pickup of {pickup:g} {unit}</source>
   <translation>é um {function} com partida em {pickup:g} {unit}</translation>
  </message>
  <message>
   <source>Enter a value in {unit}, somewhat {text} {nominal:g}.</source>
   <translation>Informe um valor em {unit}, um pouco {text} de {nominal:g}.</translation>
  </message>
  <message>
   <source>has {lower} ({low:g}) above {higher} ({high:g})</source>
   <translation>tem {lower} ({low:g}) acima de {higher} ({high:g})</translation>
  </message>
  <message>
   <source>Correct one of the two.</source>
   <translation>Corrija um dos dois.</translation>
  </message>
  <message>
   <source>below</source>
   <translation>abaixo</translation>
  </message>
  <message>
   <source>above</source>
   <translation>acima</translation>
  </message>
 </context>
 <context>
  <name>core/editing/alternatives</name>
  <message>
   <source>The name {name} is taken.</source>
   <translation>O nome {name} já está em uso.</translation>
  </message>
  <message>
   <source>Give the alternative another.</source>
   <translation>Dê outro à alternativa.</translation>
  </message>
  <message>
   <source>former base</source>
   <translation>base anterior</translation>
  </message>
 </context>
 <context>
  <name>core/editing/boundaries</name>
  <message>
   <source>The boundary crosses itself or has no area.</source>
   <translation>O contorno se cruza ou não tem área.</translation>
  </message>
  <message>
   <source>Draw a simple outline.</source>
   <translation>Desenhe um contorno simples.</translation>
  </message>
 </context>
 <context>
  <name>core/editing/elements</name>
  <message>
   <source>That end already holds {id}.</source>
   <translation>Essa extremidade já tem {id}.</translation>
  </message>
  <message>
   <source>Choose a free end.</source>
   <translation>Escolha uma extremidade livre.</translation>
  </message>
 </context>
 <context>
  <name>core/editing/feeders</name>
  <message>
   <source>Use one of: {known}.</source>
   <translation>Use um destes: {known}.</translation>
  </message>
  <message>
   <source>{name}, feeder {ids}</source>
   <translation>{name}, alimentador {ids}</translation>
  </message>
  <message>
   <source>Feeder {ids} alone</source>
   <translation>Só o alimentador {ids}</translation>
  </message>
  <message>
   <source>No feeder is named.</source>
   <translation>Nenhum alimentador foi indicado.</translation>
  </message>
  <message>
   <source>There is no feeder {name!r}.</source>
   <translation>Não existe o alimentador {name!r}.</translation>
  </message>
  <message>
   <source>other feeders</source>
   <translation>outros alimentadores</translation>
  </message>
 </context>
 <context>
  <name>core/editing/gaps</name>
  <message>
   <source>Assumed on import:</source>
   <translation>Suposto na importação:</translation>
  </message>
  <message>
   <source>Missing failure data was filled in with typical values, those of the RBTS test system.</source>
   <translation>Os dados de falha que faltavam foram preenchidos com valores típicos, os do sistema de teste RBTS.</translation>
  </message>
  <message>
   <source>Missing customer counts were estimated from the loads' power.</source>
   <translation>Os números de consumidores que faltavam foram estimados pela potência das cargas.</translation>
  </message>
  <message>
   <source>There is no damage function for the sector {sector!r}.</source>
   <translation>Não há função de dano para o setor {sector!r}.</translation>
  </message>
  <message>
   <source>The load of a customer is {kw_per_customer:g} kW.</source>
   <translation>A carga de um consumidor é {kw_per_customer:g} kW.</translation>
  </message>
  <message>
   <source>Enter 0.001 or more.</source>
   <translation>Informe 0,001 ou mais.</translation>
  </message>
  <message>
   <source>Use one of: {fitting}.</source>
   <translation>Use um destes: {fitting}.</translation>
  </message>
  <message>
   <source>There is no type {id!r} for a {noun}.</source>
   <translation>Não existe o tipo {id!r} para {noun}.</translation>
  </message>
 </context>
 <context>
  <name>core/editing/naming</name>
  <message>
   <source> in alternative {name}</source>
   <translation> na alternativa {name}</translation>
  </message>
  <message>
   <source>{title} already exists{where}.</source>
   <translation>{title} já existe{where}.</translation>
  </message>
  <message>
   <source>Choose another id.</source>
   <translation>Escolha outro id.</translation>
  </message>
 </context>
 <context>
  <name>core/editing/repairs</name>
  <message>
   <source>There is no repair {kind!r} to undo.</source>
   <translation>Não há correção {kind!r} a desfazer.</translation>
  </message>
  <message>
   <source>The repair {id} cannot be undone ({error}).</source>
   <translation>A correção {id} não pode ser desfeita ({error}).</translation>
  </message>
  <message>
   <source>Change its element by hand, and delete the repair.</source>
   <translation>Altere o elemento manualmente e exclua a correção.</translation>
  </message>
 </context>
 <context>
  <name>core/editing/suggested</name>
  <message>
   <source>Settings or links of devices were suggested by GridRel, and may not be those in the field.</source>
   <translation>Ajustes ou elos de dispositivos foram sugeridos pelo GridRel, e podem não ser os de campo.</translation>
  </message>
 </context>
 <context>
  <name>core/editing/wiring</name>
  <message>
   <source>Line {id} already ends at bus {bus}.</source>
   <translation>A linha {id} já termina na barra {bus}.</translation>
  </message>
  <message>
   <source>Drop it on another line.</source>
   <translation>Solte sobre outra linha.</translation>
  </message>
  <message>
   <source>The other end of {id} is at bus {bus}.</source>
   <translation>A outra extremidade de {id} está na barra {bus}.</translation>
  </message>
  <message>
   <source>Choose a different bus.</source>
   <translation>Escolha outra barra.</translation>
  </message>
  <message>
   <source>{title} joins these two buses.</source>
   <translation>{title} liga estas duas barras.</translation>
  </message>
  <message>
   <source>Delete it first to merge them.</source>
   <translation>Exclua esse ramo antes de uni-las.</translation>
  </message>
 </context>
 <context>
  <name>core/flow/circuit</name>
  <message>
   <source>Transformers with no impedance are taken as ideal: {ids}.</source>
   <translation>Transformadores sem impedância são considerados ideais: {ids}.</translation>
  </message>
  <message>
   <source>Enter kv on it or its source, or to_kv on its transformer or converter.</source>
   <translation>Informe kv nela ou em sua fonte, ou to_kv em seu transformador ou conversor.</translation>
  </message>
  <message>
   <source>has an impedance but no rating</source>
   <translation>tem impedância, mas não tem potência nominal</translation>
  </message>
  <message>
   <source>Enter rating_kva.</source>
   <translation>Informe rating_kva.</translation>
  </message>
  <message>
   <source>Enter rating_kva, r_percent and x_percent.</source>
   <translation>Informe rating_kva, r_percent e x_percent.</translation>
  </message>
  <message>
   <source>has no nominal voltage</source>
   <translation>não tem tensão nominal</translation>
  </message>
  <message>
   <source>has no {field}, which power flows and fault currents need</source>
   <translation>não tem {field}, de que o fluxo de potência e as correntes de falta precisam</translation>
  </message>
  <message>
   <source>Enter it, or give it to the line's type.</source>
   <translation>Informe o valor na linha ou em seu tipo.</translation>
  </message>
  <message>
   <source>gives bus {bus} {kv:g} kV, but lines join it to {known:g} kV</source>
   <translation>dá à barra {bus} {kv:g} kV, mas linhas a ligam a {known:g} kV</translation>
  </message>
  <message>
   <source>Correct one, or put a transformer between.</source>
   <translation>Corrija um deles ou ponha um transformador entre os dois.</translation>
  </message>
 </context>
 <context>
  <name>core/flow/short_circuit/currents</name>
  <message>
   <source>The shares of ground and line-to-line faults add up to more than 1.</source>
   <translation>As parcelas de faltas à terra e bifásicas somam mais de 1.</translation>
  </message>
  <message>
   <source>Lower one of them.</source>
   <translation>Reduza uma delas.</translation>
  </message>
 </context>
 <context>
  <name>core/flow/short_circuit/data</name>
  <message>
   <source>Every fault current rests on the default fault level of these sources: {ids}.</source>
   <translation>Todas as correntes de falta dependem do nível de curto padrão destas fontes: {ids}.</translation>
  </message>
  <message>
   <source>Ground faults take the zero-sequence impedance of these sources as their positive one: {ids}.</source>
   <translation>As faltas à terra tomam a impedância de sequência zero destas fontes como igual à positiva: {ids}.</translation>
  </message>
  <message>
   <source>Enter their X0/X1.</source>
   <translation>Informe o X0/X1 delas.</translation>
  </message>
  <message>
   <source>Ground faults take the zero-sequence impedance of these lines as three times their own: {ids}.</source>
   <translation>As faltas à terra tomam a impedância de sequência zero destas linhas como o triplo da própria: {ids}.</translation>
  </message>
  <message>
   <source>Enter R0 and X0 for them, or for their types.</source>
   <translation>Informe R0 e X0 nelas ou em seus tipos.</translation>
  </message>
  <message>
   <source>Ground faults take these transformers as Dyn, or as YNyn between equal voltages: {ids}.</source>
   <translation>As faltas à terra tomam estes transformadores como Dyn, ou como YNyn entre tensões iguais: {ids}.</translation>
  </message>
  <message>
   <source>Enter their vector groups.</source>
   <translation>Informe seus grupos de ligação.</translation>
  </message>
  <message>
   <source>Plants with no rating feed no fault: {ids}.</source>
   <translation>Usinas sem potência nominal não alimentam faltas: {ids}.</translation>
  </message>
  <message>
   <source>Enter their ratings.</source>
   <translation>Informe suas potências nominais.</translation>
  </message>
  <message>
   <source>Enter the utility's fault level and X0/X1.</source>
   <translation>Informe o nível de curto e o X0/X1 da distribuidora.</translation>
  </message>
  <message>
   <source>Enter the utility's fault level.</source>
   <translation>Informe o nível de curto da distribuidora.</translation>
  </message>
 </context>
 <context>
  <name>core/flow/short_circuit/phase_shifts</name>
  <message>
   <source>These transformers close a loop with vector groups {degrees}° apart: {ids}. The current that would circulate is left out.</source>
   <translation>Estes transformadores fecham uma malha com grupos de ligação defasados de {degrees}°: {ids}. A corrente que circularia não é considerada.</translation>
  </message>
  <message>
   <source>Correct a vector group, or open the loop.</source>
   <translation>Corrija um grupo de ligação ou abra a malha.</translation>
  </message>
 </context>
 <context>
  <name>core/flow/short_circuit/typical_transformers</name>
  <message>
   <source>Use typical transformers</source>
   <translation>Usar transformadores típicos</translation>
  </message>
 </context>
 <context>
  <name>core/flow/sources</name>
  <message>
   <source>The impedance of these sources rests on the default fault level: {ids}.</source>
   <translation>A impedância destas fontes depende do nível de curto padrão: {ids}.</translation>
  </message>
 </context>
 <context>
  <name>core/formatting</name>
  <message>
   <source>until repair</source>
   <translation>até o reparo</translation>
  </message>
 </context>
 <context>
  <name>core/islands/judging</name>
  <message>
   <source>Islanding is on, but no failure forms an island.</source>
   <translation>O ilhamento está ligado, mas nenhuma falha forma ilha.</translation>
  </message>
  <message>
   <source>Put a breaker, recloser or transfer switch between the faults and a generator that may island.</source>
   <translation>Ponha um disjuntor, religador ou chave de transferência entre as faltas e um gerador que possa ilhar.</translation>
  </message>
  <message>
   <source>The islands behind {merged} have so many states that those of like capacity were merged.</source>
   <translation>As ilhas após {merged} têm tantos estados que os de capacidade parecida foram fundidos.</translation>
  </message>
  <message>
   <source>The dispatch of the islands behind {infeasible} is infeasible in some clusters.</source>
   <translation>O despacho das ilhas após {infeasible} é inviável em alguns grupos.</translation>
  </message>
  <message>
   <source>They got the set points that come nearest; the Microgrids tab and command list them.</source>
   <translation>Elas receberam os ajustes mais próximos; a aba Microrredes e o comando microgrids os listam.</translation>
  </message>
  <message>
   <source>Only the separation of an island is simulated. Later changes of load, sun and units, and restarts, are judged by the balance of power alone.</source>
   <translation>Só a separação de uma ilha é simulada. Mudanças posteriores de carga, sol e unidades, e os religamentos de carga, são julgados apenas pelo balanço de potência.</translation>
  </message>
  <message>
   <source>Each hour of an island takes the power flow of the nearest judged state, with all its load on and its batteries charged. Stored energy is followed by the balance of power, not by the droops.</source>
   <translation>Cada hora de uma ilha usa o fluxo de potência do estado julgado mais próximo, com toda a carga ligada e as baterias carregadas. A energia armazenada segue o balanço de potência, e não os estatismos.</translation>
  </message>
  <message>
   <source>Leave a margin of power and energy in islands that only just last.</source>
   <translation>Deixe uma margem de potência e de energia nas ilhas que resistem por pouco.</translation>
  </message>
  <message>
   <source>simulations diverged</source>
   <translation>simulações divergiram</translation>
  </message>
  <message>
   <source>states have no power flow</source>
   <translation>estados não têm fluxo de carga</translation>
  </message>
  <message>
   <source>states follow a fault that no device sees</source>
   <translation>estados seguem uma falta que nenhum dispositivo enxerga</translation>
  </message>
  <message>
   <source>In the islands, {count} {what}; those count as lost.</source>
   <translation>Nas ilhas, {count} {what}; esses casos contam como perda.</translation>
  </message>
  <message>
   <source>Join identical generators into one plant.</source>
   <translation>Reúna geradores idênticos em uma só usina.</translation>
  </message>
  <message>
   <source>List them with `gridrel islands`, and check their data.</source>
   <translation>Liste-os com `gridrel islands` e confira seus dados.</translation>
  </message>
 </context>
 <context>
  <name>core/islands/naming</name>
  <message>
   <source>behind {device}</source>
   <translation>após {device}</translation>
  </message>
  <message>
   <source>{name}, behind {device}</source>
   <translation>{name}, após {device}</translation>
  </message>
 </context>
 <context>
  <name>core/islands/outcomes</name>
  <message>
   <source>too little generation</source>
   <translation>geração insuficiente</translation>
  </message>
  <message>
   <source>too much solar or wind</source>
   <translation>excesso de sol ou vento</translation>
  </message>
  <message>
   <source>voltage out of band</source>
   <translation>tensão fora da faixa</translation>
  </message>
  <message>
   <source>overload</source>
   <translation>sobrecarga</translation>
  </message>
  <message>
   <source>no grid-forming unit</source>
   <translation>nenhuma unidade formadora de rede</translation>
  </message>
  <message>
   <source>underfrequency</source>
   <translation>subfrequência</translation>
  </message>
  <message>
   <source>overfrequency</source>
   <translation>sobrefrequência</translation>
  </message>
  <message>
   <source>undervoltage</source>
   <translation>subtensão</translation>
  </message>
  <message>
   <source>overvoltage</source>
   <translation>sobretensão</translation>
  </message>
  <message>
   <source>inverters did not ride through</source>
   <translation>os inversores não suportaram</translation>
  </message>
  <message>
   <source>loss of synchronism</source>
   <translation>perda de sincronismo</translation>
  </message>
  <message>
   <source>the simulation diverged</source>
   <translation>a simulação divergiu</translation>
  </message>
  <message>
   <source>no power flow solution</source>
   <translation>fluxo de carga sem solução</translation>
  </message>
  <message>
   <source>no device sees the fault</source>
   <translation>nenhum dispositivo enxerga a falta</translation>
  </message>
  <message>
   <source>lost later in the outage</source>
   <translation>perdida mais tarde na interrupção</translation>
  </message>
 </context>
 <context>
  <name>core/jit/kernels</name>
  <message>
   <source>The environment variable {name} cannot be {value!r}.</source>
   <translation>A variável de ambiente {name} não pode ser {value!r}.</translation>
  </message>
  <message>
   <source>Use one of: {methods}.</source>
   <translation>Use um destes: {methods}.</translation>
  </message>
 </context>
 <context>
  <name>core/methods/analytic</name>
  <message>
   <source>Ties that may fail to close are too entangled to weigh exactly: some chances of restoration are off by up to {doubt:.1e}.</source>
   <translation>As interligações que podem não fechar são intrincadas demais para um cálculo exato: algumas probabilidades de restabelecimento têm erro de até {doubt:.1e}.</translation>
  </message>
  <message>
   <source>The sequential method has no such limit.</source>
   <translation>O método sequencial não tem esse limite.</translation>
  </message>
 </context>
 <context>
  <name>core/methods/cut_sets/blocks</name>
  <message>
   <source>A mesh of {count} sections is too large for pairs of outages, which would add under {rate:.2g} a year to λ.</source>
   <translation>Uma malha de {count} trechos é grande demais para pares de falhas, que somariam menos de {rate:.2g} por ano a λ.</translation>
  </message>
  <message>
   <source>When both sides of a loop are out, ties are taken to carry any load. Their limits could add up to {hours} h a year to a load point's U.</source>
   <translation>Com os dois lados de um anel fora, supõe-se que as interligações levam qualquer carga. Seus limites podem somar até {hours} h por ano ao U de um ponto de carga.</translation>
  </message>
  <message>
   <source>Study a smaller part of it.</source>
   <translation>Estude uma parte menor dela.</translation>
  </message>
  <message>
   <source>The sequential method keeps the limits.</source>
   <translation>O método sequencial respeita os limites.</translation>
  </message>
 </context>
 <context>
  <name>core/methods/cut_sets/run</name>
  <message>
   <source>has more active failures than failures</source>
   <translation>tem mais falhas ativas do que falhas</translation>
  </message>
  <message>
   <source>Lower active_failure_rate.</source>
   <translation>Reduza active_failure_rate.</translation>
  </message>
 </context>
 <context>
  <name>core/methods/koval_billinton</name>
  <message>
   <source>The feeder has {count} zones, too many for its arrays to be shown.</source>
   <translation>O alimentador tem {count} zonas, demais para exibir suas matrizes.</translation>
  </message>
  <message>
   <source>They are given for up to {most_zones_shown}.</source>
   <translation>Elas são fornecidas para até {most_zones_shown}.</translation>
  </message>
 </context>
 <context>
  <name>core/methods/non_sequential/adequacy</name>
  <message>
   <source>Voltages and ratings were not checked. {message}</source>
   <translation>Tensões e capacidades não foram verificadas. {message}</translation>
  </message>
 </context>
 <context>
  <name>core/methods/non_sequential/run</name>
  <message>
   <source>Even with nothing failed, the network cannot carry {energy:,.0f} kWh a year of {loads} within its voltage limits and ratings. That is given as the shortfall, and is in no other index.</source>
   <translation>Mesmo sem falhas, a rede não consegue transportar {energy:,.0f} kWh por ano de {loads} dentro dos limites de tensão e de capacidade. Isso é dado como déficit e não entra em nenhum outro índice.</translation>
  </message>
  <message>
   <source>See the power flow, or set least_curtailment to false.</source>
   <translation>Veja o fluxo de carga ou desligue least_curtailment.</translation>
  </message>
  <message>
   <source>No sustained interruption was met in {years} years.</source>
   <translation>Nenhuma interrupção sustentada ocorreu em {years} anos.</translation>
  </message>
  <message>
   <source>To look for rarer ones, set more years.</source>
   <translation>Para procurar as mais raras, defina mais anos.</translation>
  </message>
 </context>
 <context>
  <name>core/methods/planned</name>
  <message>
   <source>has maintenance but no time for it</source>
   <translation>tem manutenção, mas não a sua duração</translation>
  </message>
  <message>
   <source>Enter maintenance_h.</source>
   <translation>Informe maintenance_h.</translation>
  </message>
 </context>
 <context>
  <name>core/methods/sequential/setup</name>
  <message>
   <source>Crews take the customers whom an island carries for dark, and so may repair in a poorer order.</source>
   <translation>As equipes tomam por sem energia os consumidores que uma ilha atende, e podem reparar numa ordem pior.</translation>
  </message>
  <message>
   <source>Where islands hold many customers, expect fewer hours without supply outside them than these.</source>
   <translation>Onde as ilhas têm muitos consumidores, espere menos horas sem energia fora delas do que estas.</translation>
  </message>
  <message>
   <source>More than {count} faults came while one was still not repaired.</source>
   <translation>Mais de {count} faltas ocorreram enquanto uma ainda não estava reparada.</translation>
  </message>
  <message>
   <source>The lines alone keep {needed:.3g} crews busy all year, so the repairs never catch up.</source>
   <translation>Só as linhas já ocupam {needed:.3g} equipes o ano todo, e os reparos nunca se põem em dia.</translation>
  </message>
  <message>
   <source>Add crews, or check the failure rates and repair times.</source>
   <translation>Acrescente equipes, ou confira as taxas de falha e os tempos de reparo.</translation>
  </message>
  <message>
   <source>Set crews to {count} or more.</source>
   <translation>Defina crews como {count} ou mais.</translation>
  </message>
 </context>
 <context>
  <name>core/methods/shared/convergence</name>
  <message>
   <source>The simulation was stopped after {years} years.</source>
   <translation>A simulação foi interrompida após {years} anos.</translation>
  </message>
  <message>
   <source>A load lies in two microgrids.</source>
   <translation>Uma carga está em duas microrredes.</translation>
  </message>
  <message>
   <source>Redraw one boundary so they do not overlap.</source>
   <translation>Redesenhe um dos contornos para que não se sobreponham.</translation>
  </message>
  <message>
   <source>After {years} years β is {beta:.3g}, above the tolerance of {tolerance:g}.</source>
   <translation>Após {years} anos, β é {beta:.3g}, acima da tolerância de {tolerance:g}.</translation>
  </message>
  <message>
   <source>Mind the confidence intervals, or simulate more years.</source>
   <translation>Observe os intervalos de confiança ou simule mais anos.</translation>
  </message>
 </context>
 <context>
  <name>core/methods/shared/failure_analysis</name>
  <message>
   <source>So many devices on these loops may fail to operate that the rarest combinations are left out. Up to {share} % of a place's faults may spread further than is counted, so the indices may be too low.</source>
   <translation>Tantos dispositivos nestes anéis podem falhar ao operar que as combinações mais raras ficam de fora. Até {share} % das faltas de um local podem se propagar além do que é contado, de modo que os índices podem estar baixos demais.</translation>
  </message>
  <message>
   <source>Check fail_to_operate on the loops, or make a device on some of them normally open.</source>
   <translation>Confira fail_to_operate nos anéis, ou deixe um dispositivo de alguns deles normalmente aberto.</translation>
  </message>
 </context>
 <context>
  <name>core/model/alternatives</name>
  <message>
   <source>Restore it in the base, or discard this difference.</source>
   <translation>Restaure o elemento na base ou descarte esta diferença.</translation>
  </message>
  <message>
   <source>There is no alternative {name!r}.</source>
   <translation>Não existe a alternativa {name!r}.</translation>
  </message>
  <message>
   <source>Alternative {name} {problem}.</source>
   <translation>A alternativa {name} {problem}.</translation>
  </message>
  <message>
   <source>at bus {at_bus}, where {id} no longer ends</source>
   <translation>na barra {at_bus}, onde {id} não termina mais</translation>
  </message>
  <message>
   <source>changes {describe}, which the base no longer has</source>
   <translation>altera {describe}, que a base não tem mais</translation>
  </message>
  <message>
   <source>adds {describe}, but the base now has one with that id</source>
   <translation>acrescenta {describe}, mas a base agora tem um elemento com esse id</translation>
  </message>
  <message>
   <source>Discard this difference.</source>
   <translation>Descarte esta diferença.</translation>
  </message>
  <message>
   <source>on {label} {id}, which no longer exists</source>
   <translation>em {label} {id}, que não existe mais</translation>
  </message>
  <message>
   <source>has {describe} {problem}</source>
   <translation>tem {describe} {problem}</translation>
  </message>
  <message>
   <source>Reconnect it, or discard this difference.</source>
   <translation>Reconecte o elemento ou descarte esta diferença.</translation>
  </message>
 </context>
 <context>
  <name>core/model/dynamic_fields</name>
  <message>
   <source>Island</source>
   <translation>Ilha</translation>
  </message>
  <message>
   <source>Machine</source>
   <translation>Máquina</translation>
  </message>
  <message>
   <source>Voltage regulator</source>
   <translation>Regulador de tensão</translation>
  </message>
  <message>
   <source>Governor</source>
   <translation>Regulador de velocidade</translation>
  </message>
  <message>
   <source>Inverter</source>
   <translation>Inversor</translation>
  </message>
  <message>
   <source>P droop</source>
   <translation>Estatismo P</translation>
  </message>
  <message>
   <source>Fall of frequency, or of DC voltage, from no load to the rating. Solar and wind only ever reduce output.</source>
   <translation>Queda da frequência, ou da tensão CC, do vazio à potência nominal. Solar e eólica só reduzem a geração.</translation>
  </message>
  <message>
   <source>Q droop</source>
   <translation>Estatismo Q</translation>
  </message>
  <message>
   <source>Fall of voltage at rated reactive power.</source>
   <translation>Queda de tensão com a potência reativa nominal.</translation>
  </message>
  <message>
   <source>Unit energy</source>
   <translation>Energia unitária</translation>
  </message>
  <message>
   <source>What one unit holds when full. Empty: enough.</source>
   <translation>O que uma unidade armazena quando cheia. Vazio: o suficiente.</translation>
  </message>
  <message>
   <source>State of charge</source>
   <translation>Estado de carga</translation>
  </message>
  <message>
   <source>The usable share when an outage begins.</source>
   <translation>A fração utilizável no início de uma interrupção.</translation>
  </message>
  <message>
   <source>Efficiency</source>
   <translation>Rendimento</translation>
  </message>
  <message>
   <source>The share of what is charged that comes back.</source>
   <translation>A parcela da energia carregada que é devolvida.</translation>
  </message>
  <message>
   <source>Running cost</source>
   <translation>Custo operativo</translation>
  </message>
  <message>
   <source>The cheapest is dispatched first.</source>
   <translation>A mais barata é despachada primeiro.</translation>
  </message>
  <message>
   <source>Model</source>
   <translation>Modelo</translation>
  </message>
  <message>
   <source>A classical machine has only H, D and X′d, and no controls.</source>
   <translation>A máquina clássica tem apenas H, D e X′d, e nenhum controle.</translation>
  </message>
  <message>
   <source>Inertia H</source>
   <translation>Inércia H</translation>
  </message>
  <message>
   <source>Stored energy over rating; a battery's is virtual.</source>
   <translation>Energia armazenada sobre a potência nominal; a de uma bateria é virtual.</translation>
  </message>
  <message>
   <source>Damping D</source>
   <translation>Amortecimento D</translation>
  </message>
  <message>
   <source>Power lost per unit of excess speed.</source>
   <translation>Potência perdida por unidade de excesso de velocidade.</translation>
  </message>
  <message>
   <source>Synchronous reactance, d axis.</source>
   <translation>Reatância síncrona, eixo d.</translation>
  </message>
  <message>
   <source>Synchronous reactance, q axis.</source>
   <translation>Reatância síncrona, eixo q.</translation>
  </message>
  <message>
   <source>Transient reactance, d axis.</source>
   <translation>Reatância transitória, eixo d.</translation>
  </message>
  <message>
   <source>Subtransient reactance, d axis.</source>
   <translation>Reatância subtransitória, eixo d.</translation>
  </message>
  <message>
   <source>Subtransient reactance, q axis.</source>
   <translation>Reatância subtransitória, eixo q.</translation>
  </message>
  <message>
   <source>Open-circuit transient time, d axis.</source>
   <translation>Constante de tempo transitória em vazio, eixo d.</translation>
  </message>
  <message>
   <source>Open-circuit subtransient time, d axis.</source>
   <translation>Constante de tempo subtransitória em vazio, eixo d.</translation>
  </message>
  <message>
   <source>Open-circuit subtransient time, q axis.</source>
   <translation>Constante de tempo subtransitória em vazio, eixo q.</translation>
  </message>
  <message>
   <source>Exciter</source>
   <translation>Excitatriz</translation>
  </message>
  <message>
   <source>A static one is fed from the terminals and has field feedback; a rotating one is a plain lag.</source>
   <translation>A estática é alimentada pelos terminais e tem realimentação de campo; a rotativa é um simples atraso.</translation>
  </message>
  <message>
   <source>Gain</source>
   <translation>Ganho</translation>
  </message>
  <message>
   <source>Steady gain on the voltage error.</source>
   <translation>Ganho de regime sobre o erro de tensão.</translation>
  </message>
  <message>
   <source>Lead</source>
   <translation>Avanço</translation>
  </message>
  <message>
   <source>Lead of its gain reduction.</source>
   <translation>Avanço de sua redução de ganho.</translation>
  </message>
  <message>
   <source>Lag</source>
   <translation>Atraso</translation>
  </message>
  <message>
   <source>Lag of its gain reduction.</source>
   <translation>Atraso de sua redução de ganho.</translation>
  </message>
  <message>
   <source>Exciter lead</source>
   <translation>Avanço da excit.</translation>
  </message>
  <message>
   <source>Lead of a static exciter.</source>
   <translation>Avanço da excitatriz estática.</translation>
  </message>
  <message>
   <source>Exciter lag</source>
   <translation>Atraso da excit.</translation>
  </message>
  <message>
   <source>Lag of the exciter.</source>
   <translation>Atraso da excitatriz.</translation>
  </message>
  <message>
   <source>Feedback lag</source>
   <translation>Atraso da realim.</translation>
  </message>
  <message>
   <source>Lag of a static exciter's field feedback.</source>
   <translation>Atraso da realimentação de campo da excitatriz estática.</translation>
  </message>
  <message>
   <source>Lowest field</source>
   <translation>Campo mínimo</translation>
  </message>
  <message>
   <source>Lower limit of its output.</source>
   <translation>Limite inferior de sua saída.</translation>
  </message>
  <message>
   <source>Highest field</source>
   <translation>Campo máximo</translation>
  </message>
  <message>
   <source>Upper limit of its output.</source>
   <translation>Limite superior de sua saída.</translation>
  </message>
  <message>
   <source>Integral gain</source>
   <translation>Ganho integral</translation>
  </message>
  <message>
   <source>Gain of its integrator.</source>
   <translation>Ganho de seu integrador.</translation>
  </message>
  <message>
   <source>Proportional gain</source>
   <translation>Ganho proporc.</translation>
  </message>
  <message>
   <source>Fuel per unit of speed error.</source>
   <translation>Combustível por unidade de erro de velocidade.</translation>
  </message>
  <message>
   <source>Speed lead</source>
   <translation>Avanço de veloc.</translation>
  </message>
  <message>
   <source>Lead on the speed error.</source>
   <translation>Avanço sobre o erro de velocidade.</translation>
  </message>
  <message>
   <source>Governor lag</source>
   <translation>Atraso do regul.</translation>
  </message>
  <message>
   <source>Lag of the speed filter, or of the fuel actuator.</source>
   <translation>Atraso do filtro de velocidade ou do atuador de combustível.</translation>
  </message>
  <message>
   <source>Transient droop</source>
   <translation>Estatismo transit.</translation>
  </message>
  <message>
   <source>The droop in the first instant.</source>
   <translation>O estatismo no primeiro instante.</translation>
  </message>
  <message>
   <source>Reset time</source>
   <translation>Tempo de reajuste</translation>
  </message>
  <message>
   <source>How soon it fades to the P droop.</source>
   <translation>Em quanto tempo decai para o estatismo P.</translation>
  </message>
  <message>
   <source>Water time</source>
   <translation>Tempo da água</translation>
  </message>
  <message>
   <source>Starting time of the water column.</source>
   <translation>Tempo de partida da coluna d'água.</translation>
  </message>
  <message>
   <source>Engine lag</source>
   <translation>Atraso do motor</translation>
  </message>
  <message>
   <source>From fuel to torque.</source>
   <translation>Do combustível ao torque.</translation>
  </message>
  <message>
   <source>Current limit</source>
   <translation>Corrente limite</translation>
  </message>
  <message>
   <source>The most it can carry.</source>
   <translation>O máximo que pode conduzir.</translation>
  </message>
  <message>
   <source>Response</source>
   <translation>Resposta</translation>
  </message>
  <message>
   <source>Lag of its current, or of a battery's voltage.</source>
   <translation>Atraso de sua corrente, ou da tensão de uma bateria.</translation>
  </message>
  <message>
   <source>Reactance</source>
   <translation>Reatância</translation>
  </message>
  <message>
   <source>Between its own voltage and the bus.</source>
   <translation>Entre sua própria tensão e a barra.</translation>
  </message>
  <message>
   <source>Ride-through V</source>
   <translation>Tensão suportada</translation>
  </message>
  <message>
   <source>Below this it gives no current.</source>
   <translation>Abaixo dela, não fornece corrente.</translation>
  </message>
  <message>
   <source>Ride-through Δf</source>
   <translation>Δf suportado</translation>
  </message>
  <message>
   <source>It runs on within this of the nominal frequency.</source>
   <translation>Continua operando dentro deste desvio da frequência nominal.</translation>
  </message>
  <message>
   <source>Ride-through time</source>
   <translation>Tempo suportado</translation>
  </message>
  <message>
   <source>Longer beyond either limit, it trips.</source>
   <translation>Por mais tempo além de um dos limites, desliga.</translation>
  </message>
  <message>
   <source>DC capacitors</source>
   <translation>Capacitores CC</translation>
  </message>
  <message>
   <source>Only on a DC bus: the energy in its capacitors, over its rated kW.</source>
   <translation>Só em barra CC: a energia de seus capacitores, dividida por seus kW nominais.</translation>
  </message>
 </context>
 <context>
  <name>core/model/element</name>
  <message>
   <source>Its name, unique in its table.</source>
   <translation>Seu nome, único em sua tabela.</translation>
  </message>
 </context>
 <context>
  <name>core/model/elements</name>
  <message>
   <source>Voltage</source>
   <translation>Tensão</translation>
  </message>
  <message>
   <source>Nominal line-to-line voltage.</source>
   <translation>Tensão nominal de linha.</translation>
  </message>
  <message>
   <source>Set point</source>
   <translation>Ajuste</translation>
  </message>
  <message>
   <source>The voltage that it holds.</source>
   <translation>A tensão que mantém.</translation>
  </message>
  <message>
   <source>Fault level</source>
   <translation>Nível de curto</translation>
  </message>
  <message>
   <source>Short-circuit power, which gives its impedance.</source>
   <translation>Potência de curto-circuito, que define sua impedância.</translation>
  </message>
  <message>
   <source>Of its impedance.</source>
   <translation>Da sua impedância.</translation>
  </message>
  <message>
   <source>Its zero-sequence reactance, for ground faults. Empty: 1.</source>
   <translation>Sua reatância de sequência zero, para faltas à terra. Vazio: 1.</translation>
  </message>
  <message>
   <source>Of its zero-sequence impedance. Empty: as R/X.</source>
   <translation>De sua impedância de sequência zero. Vazio: como R/X.</translation>
  </message>
  <message>
   <source>Stiff</source>
   <translation>Barra infinita</translation>
  </message>
  <message>
   <source>If not, its bus sags below the set point through its impedance.</source>
   <translation>Se não, a tensão da sua barra cai abaixo do ajuste através da sua impedância.</translation>
  </message>
  <message>
   <source>Nominal voltage; spreads along lines.</source>
   <translation>Tensão nominal; propaga-se pelas linhas.</translation>
  </message>
  <message>
   <source>Current</source>
   <translation>Corrente</translation>
  </message>
  <message>
   <source>Spreads along lines. Empty: AC, or DC beyond a converter.</source>
   <translation>Propaga-se pelas linhas. Vazio: CA, ou CC após um conversor.</translation>
  </message>
  <message>
   <source>Position on the sheet, to the right. The grid step is 20.</source>
   <translation>Posição na folha, para a direita. O passo da grade é 20.</translation>
  </message>
  <message>
   <source>Position on the sheet, downwards.</source>
   <translation>Posição na folha, para baixo.</translation>
  </message>
  <message>
   <source>Map X</source>
   <translation>X no mapa</translation>
  </message>
  <message>
   <source>Its true place, eastwards: a longitude or an easting.</source>
   <translation>Sua posição real para leste: longitude ou coordenada leste.</translation>
  </message>
  <message>
   <source>Map Y</source>
   <translation>Y no mapa</translation>
  </message>
  <message>
   <source>Its true place, northwards: a latitude or a northing.</source>
   <translation>Sua posição real para norte: latitude ou coordenada norte.</translation>
  </message>
  <message>
   <source>Busbar length</source>
   <translation>Barramento</translation>
  </message>
  <message>
   <source>Length of its bar; 0 draws a dot.</source>
   <translation>Comprimento de seu traço; 0 desenha um ponto.</translation>
  </message>
  <message>
   <source>Vertical busbar</source>
   <translation>Barra vertical</translation>
  </message>
  <message>
   <source>Whether its bar stands upright.</source>
   <translation>Se o seu traço fica em pé.</translation>
  </message>
  <message>
   <source>Length</source>
   <translation>Comprimento</translation>
  </message>
  <message>
   <source>Route length, whatever the drawing shows.</source>
   <translation>Comprimento do trajeto, qualquer que seja o desenho.</translation>
  </message>
  <message>
   <source>Damaged</source>
   <translation>Danificada</translation>
  </message>
  <message>
   <source>It is down at the start of the resilience study.</source>
   <translation>Está fora de serviço no início do estudo de resiliência.</translation>
  </message>
  <message>
   <source>No new devices</source>
   <translation>Não alocar aqui</translation>
  </message>
  <message>
   <source>Placement leaves its ends alone.</source>
   <translation>A alocação não usa suas extremidades.</translation>
  </message>
  <message>
   <source>Hardening</source>
   <translation>Reforço</translation>
  </message>
  <message>
   <source>The measure done to it, which gives that work's price. It changes no rate.</source>
   <translation>A medida aplicada a ela, que dá o preço dessa obra. Não altera nenhuma taxa.</translation>
  </message>
  <message>
   <source>Voltage at To bus</source>
   <translation>Tensão no destino</translation>
  </message>
  <message>
   <source>Nominal voltage there.</source>
   <translation>Tensão nominal nessa barra.</translation>
  </message>
  <message>
   <source>Tap</source>
   <translation>Tap</translation>
  </message>
  <message>
   <source>No-load voltage at the To bus over that at the From bus.</source>
   <translation>Tensão em vazio na barra de destino sobre a da barra de origem.</translation>
  </message>
  <message>
   <source>Iron loss</source>
   <translation>Perda no ferro</translation>
  </message>
  <message>
   <source>At nominal voltage.</source>
   <translation>Na tensão nominal.</translation>
  </message>
  <message>
   <source>Magnetising</source>
   <translation>Magnetização</translation>
  </message>
  <message>
   <source>Nominal voltage there; for DC, pole to pole.</source>
   <translation>Tensão nominal nessa barra; em CC, entre polos.</translation>
  </message>
  <message>
   <source>Kind</source>
   <translation>Espécie</translation>
  </message>
  <message>
   <source>Branch</source>
   <translation>Ramo</translation>
  </message>
  <message>
   <source>At bus</source>
   <translation>Na barra</translation>
  </message>
  <message>
   <source>Normally open</source>
   <translation>Normalm. aberto</translation>
  </message>
  <message>
   <source>Breaker recloses</source>
   <translation>Disjuntor religa</translation>
  </message>
  <message>
   <source>Saves fuses</source>
   <translation>Preserva fusíveis</translation>
  </message>
  <message>
   <source>Spare capacity</source>
   <translation>Folga</translation>
  </message>
  <message>
   <source>What a tie can pick up when transfer is limited by capacity.</source>
   <translation>O que uma interligação pode assumir quando a transferência é limitada por capacidade.</translation>
  </message>
  <message>
   <source>Customers</source>
   <translation>Consumidores</translation>
  </message>
  <message>
   <source>Average load</source>
   <translation>Carga média</translation>
  </message>
  <message>
   <source>Empty: the peak times the profile's mean, or the peak.</source>
   <translation>Vazio: o pico vezes a média do perfil, ou o pico.</translation>
  </message>
  <message>
   <source>Peak load</source>
   <translation>Carga de pico</translation>
  </message>
  <message>
   <source>Empty: the average over the profile's mean, or the average.</source>
   <translation>Vazio: a média dividida pela média do perfil, ou a média.</translation>
  </message>
  <message>
   <source>Sector</source>
   <translation>Setor</translation>
  </message>
  <message>
   <source>Classes</source>
   <translation>Classes</translation>
  </message>
  <message>
   <source>Profile</source>
   <translation>Perfil</translation>
  </message>
  <message>
   <source>Priority</source>
   <translation>Prioridade</translation>
  </message>
  <message>
   <source>Count assumed</source>
   <translation>Contagem presumida</translation>
  </message>
  <message>
   <source>Background</source>
   <translation>De fundo</translation>
  </message>
  <message>
   <source>Reactive peak</source>
   <translation>Pico reativo</translation>
  </message>
  <message>
   <source>Reactive power at peak; none if empty.</source>
   <translation>Potência reativa no pico; nenhuma, se vazio.</translation>
  </message>
  <message>
   <source>Monthly charge</source>
   <translation>Encargo mensal</translation>
  </message>
  <message>
   <source>Network charge per customer; overrides the setting.</source>
   <translation>Encargo de uso da rede por consumidor; prevalece sobre a configuração.</translation>
  </message>
  <message>
   <source>Comp. factor</source>
   <translation>Fator de comp.</translation>
  </message>
  <message>
   <source>Compensation factor; overrides the setting.</source>
   <translation>Fator de compensação; prevalece sobre a configuração.</translation>
  </message>
  <message>
   <source>Supplied at</source>
   <translation>Atendida em</translation>
  </message>
  <message>
   <source>Its customers' voltage, for compensation. Empty: low voltage.</source>
   <translation>A tensão de seus consumidores, para a compensação. Vazio: baixa tensão.</translation>
  </message>
  <message>
   <source>Area</source>
   <translation>Área</translation>
  </message>
  <message>
   <source>It picks the limits for compensation. Empty: urban.</source>
   <translation>Escolhe os limites da compensação. Vazio: urbana.</translation>
  </message>
  <message>
   <source>Recorded FIC</source>
   <translation>FIC apurado</translation>
  </message>
  <message>
   <source>/yr</source>
   <translation>/ano</translation>
  </message>
  <message>
   <source>Its customers' mean interruptions in a year.</source>
   <translation>A média de interrupções de seus consumidores em um ano.</translation>
  </message>
  <message>
   <source>Recorded DIC</source>
   <translation>DIC apurado</translation>
  </message>
  <message>
   <source>h/yr</source>
   <translation>h/ano</translation>
  </message>
  <message>
   <source>Its customers' mean hours out in a year.</source>
   <translation>A média de horas sem energia de seus consumidores em um ano.</translation>
  </message>
  <message>
   <source>FIC by month</source>
   <translation>FIC por mês</translation>
  </message>
  <message>
   <source>The recorded FIC of each month, from January.</source>
   <translation>O FIC apurado de cada mês, a partir de janeiro.</translation>
  </message>
  <message>
   <source>LV length</source>
   <translation>Extensão de BT</translation>
  </message>
  <message>
   <source>Of the low-voltage lines behind it, which no study lets fail.</source>
   <translation>Das linhas de baixa tensão a jusante, que não falham em nenhum estudo.</translation>
  </message>
  <message>
   <source>Units</source>
   <translation>Unidades</translation>
  </message>
  <message>
   <source>Unit power</source>
   <translation>Potência unitária</translation>
  </message>
  <message>
   <source>Active rating of one unit.</source>
   <translation>Potência ativa nominal de uma unidade.</translation>
  </message>
  <message>
   <source>River</source>
   <translation>Rio</translation>
  </message>
  <message>
   <source>Rated flow</source>
   <translation>Vazão nominal</translation>
  </message>
  <message>
   <source>Flow states</source>
   <translation>Estados de vazão</translation>
  </message>
  <message>
   <source>Unit rating</source>
   <translation>Potência aparente</translation>
  </message>
  <message>
   <source>Apparent rating of one unit. Empty: 1.2 times its kW.</source>
   <translation>Potência aparente nominal de uma unidade. Vazio: 1,2 vez seus kW.</translation>
  </message>
  <message>
   <source>P set point</source>
   <translation>Ajuste de P</translation>
  </message>
  <message>
   <source>Output at nominal frequency.</source>
   <translation>Geração na frequência nominal.</translation>
  </message>
  <message>
   <source>Q set point</source>
   <translation>Ajuste de Q</translation>
  </message>
  <message>
   <source>Output at nominal voltage.</source>
   <translation>Geração na tensão nominal.</translation>
  </message>
  <message>
   <source>Held voltage</source>
   <translation>Tensão mantida</translation>
  </message>
  <message>
   <source>In the power flow and in security it holds its bus at this.</source>
   <translation>No fluxo de carga e na segurança, mantém sua barra neste valor.</translation>
  </message>
  <message>
   <source>May island</source>
   <translation>Pode ilhar</translation>
  </message>
  <message>
   <source>If not, it trips when the supply is lost.</source>
   <translation>Se não, desliga quando o suprimento é perdido.</translation>
  </message>
  <message>
   <source>Rating</source>
   <translation>Potência nominal</translation>
  </message>
  <message>
   <source>Reactive power at nominal voltage. A reactor's is negative.</source>
   <translation>Potência reativa na tensão nominal. A de um reator é negativa.</translation>
  </message>
  <message>
   <source>Loss</source>
   <translation>Perda</translation>
  </message>
  <message>
   <source>Name</source>
   <translation>Nome</translation>
  </message>
  <message>
   <source>Buses</source>
   <translation>Barras</translation>
  </message>
  <message>
   <source>Boundary</source>
   <translation>Contorno</translation>
  </message>
  <message>
   <source>The corners of its outline.</source>
   <translation>Os vértices de seu contorno.</translation>
  </message>
  <message>
   <source>Applies to</source>
   <translation>Aplica-se a</translation>
  </message>
  <message>
   <source>Description</source>
   <translation>Descrição</translation>
  </message>
  <message>
   <source>Stands in for</source>
   <translation>Substituto de</translation>
  </message>
  <message>
   <source>Text</source>
   <translation>Texto</translation>
  </message>
  <message>
   <source>Position on the sheet, to the right.</source>
   <translation>Posição na folha, para a direita.</translation>
  </message>
  <message>
   <source>Breakers, reclosers, fuses and transfer switches trip; any kind can isolate.</source>
   <translation>Disjuntores, religadores, fusíveis e chaves de transferência atuam; qualquer espécie pode isolar.</translation>
  </message>
  <message>
   <source>The line, transformer or converter it sits on.</source>
   <translation>A linha, o transformador ou o conversor em que fica.</translation>
  </message>
  <message>
   <source>The end of that branch it sits on.</source>
   <translation>A extremidade desse ramo em que fica.</translation>
  </message>
  <message>
   <source>An open device makes its branch a tie.</source>
   <translation>Um dispositivo aberto faz de seu ramo uma interligação.</translation>
  </message>
  <message>
   <source>Makes a breaker reclose; a recloser always does.</source>
   <translation>Faz um disjuntor religar; um religador sempre religa.</translation>
  </message>
  <message>
   <source>If it recloses, it trips before the fuses below it blow.</source>
   <translation>Se religa, atua antes que os fusíveis a jusante queimem.</translation>
  </message>
  <message>
   <source>How many customers it serves.</source>
   <translation>Quantos consumidores atende.</translation>
  </message>
  <message>
   <source>Picks its damage function.</source>
   <translation>Define sua função de dano.</translation>
  </message>
  <message>
   <source>Sector, customers and kW of each class. With no sector, their mix by kW prices interruptions.</source>
   <translation>Setor, consumidores e kW de cada classe. Sem setor, a composição por kW dá o custo das interrupções.</translation>
  </message>
  <message>
   <source>Hourly load as a share of the peak. Empty: a profile named as its sector.</source>
   <translation>Carga horária como fração do pico. Vazio: um perfil com o nome de seu setor.</translation>
  </message>
  <message>
   <source>The lowest is shed first. It also weighs load in least curtailment.</source>
   <translation>A menor é cortada primeiro. Também pondera a carga no mínimo corte.</translation>
  </message>
  <message>
   <source>An importer counted one customer, since its file gave no number.</source>
   <translation>Um importador contou um cliente, pois o arquivo não dava o número.</translation>
  </message>
  <message>
   <source>It draws power, but counts in no index, as a neighbouring feeder's does.</source>
   <translation>Consome potência, mas não entra em nenhum índice, como a de um alimentador vizinho.</translation>
  </message>
  <message>
   <source>Its source of energy.</source>
   <translation>Sua fonte de energia.</translation>
  </message>
  <message>
   <source>How many identical units it has.</source>
   <translation>Quantas unidades idênticas tem.</translation>
  </message>
  <message>
   <source>Hourly output as a share of the rating. Solar and wind have built-in ones.</source>
   <translation>Geração horária como fração da potência nominal. Solar e eólica têm perfis embutidos.</translation>
  </message>
  <message>
   <source>The river whose flow states limit its output.</source>
   <translation>O rio cujos estados de vazão limitam sua geração.</translation>
  </message>
  <message>
   <source>The river's flow at full output. Empty: its highest.</source>
   <translation>A vazão do rio na geração plena. Vazio: a maior.</translation>
  </message>
  <message>
   <source>Clusters its profile into a chain of this many.</source>
   <translation>Agrupa seu perfil em uma cadeia com este número de estados.</translation>
  </message>
  <message>
   <source>Shown beside its id.</source>
   <translation>Mostrado ao lado do seu id.</translation>
  </message>
  <message>
   <source>The branch at its head.</source>
   <translation>O ramo no seu início.</translation>
  </message>
  <message>
   <source>Its member buses.</source>
   <translation>As barras que a compõem.</translation>
  </message>
  <message>
   <source>The kind of element that may use it.</source>
   <translation>A espécie de elemento que pode usá-lo.</translation>
  </message>
  <message>
   <source>What it is and where its figures come from.</source>
   <translation>O que é e de onde vêm seus valores.</translation>
  </message>
  <message>
   <source>Marks an importer's defaults, which nobody chose. Filling in missing data gives this type.</source>
   <translation>Marca os padrões de um importador, que ninguém escolheu. Preencher os dados atribui este tipo.</translation>
  </message>
  <message>
   <source>What it says.</source>
   <translation>O que diz.</translation>
  </message>
 </context>
 <context>
  <name>core/model/fields</name>
  <message>
   <source>General</source>
   <translation>Geral</translation>
  </message>
  <message>
   <source>is {shown}</source>
   <translation>é {shown}</translation>
  </message>
  <message>
   <source>is empty</source>
   <translation>está vazio</translation>
  </message>
  <message>
   <source>Enter a value.</source>
   <translation>Informe um valor.</translation>
  </message>
  <message>
   <source>is {shown}, which is not a finite number</source>
   <translation>é {shown}, que não é um número finito</translation>
  </message>
  <message>
   <source>Enter an ordinary number.</source>
   <translation>Informe um número comum.</translation>
  </message>
  <message>
   <source>Enter {ge:g} or more.</source>
   <translation>Informe {ge:g} ou mais.</translation>
  </message>
  <message>
   <source>Enter more than {gt:g}.</source>
   <translation>Informe mais que {gt:g}.</translation>
  </message>
  <message>
   <source>Enter {le:g} or less.</source>
   <translation>Informe {le:g} ou menos.</translation>
  </message>
  <message>
   <source>Enter a whole number.</source>
   <translation>Informe um número inteiro.</translation>
  </message>
  <message>
   <source>Use {expected}.</source>
   <translation>Use {expected}.</translation>
  </message>
  <message>
   <source>Use one line of text that neither starts nor ends with a space.</source>
   <translation>Use uma só linha de texto, sem espaço no início nem no fim.</translation>
  </message>
  <message>
   <source>is not usable</source>
   <translation>não é utilizável</translation>
  </message>
  <message>
   <source>Note that {error}.</source>
   <translation>Observe que {error}.</translation>
  </message>
  <message>
   <source>is not a known field</source>
   <translation>não é um campo conhecido</translation>
  </message>
  <message>
   <source>Remove it or correct its spelling.</source>
   <translation>Remova-o ou corrija a grafia.</translation>
  </message>
 </context>
 <context>
  <name>core/model/findings</name>
  <message>
   <source>alternative {name}</source>
   <translation>alternativa {name}</translation>
  </message>
  <message>
   <source> and {count} more</source>
   <translation> e mais {count}</translation>
  </message>
 </context>
 <context>
  <name>core/model/library</name>
  <message>
   <source>Failure data of the RBTS (Allan et al. 1991)</source>
   <translation>Dados de falha do RBTS (Allan et al. 1991)</translation>
  </message>
  <message>
   <source>Prices are placeholders.</source>
   <translation>Os preços são ilustrativos.</translation>
  </message>
  <message>
   <source>{what}. {rbts}; typical electrical data. {placeholder}</source>
   <translation>{what}. {rbts}; dados elétricos típicos. {placeholder}</translation>
  </message>
  <message>
   <source>1987 Canadian dollars (Billinton et al. 1989)</source>
   <translation>dólares canadenses de 1987 (Billinton et al. 1989)</translation>
  </message>
  <message>
   <source>11 kV overhead line</source>
   <translation>Linha aérea de 11 kV</translation>
  </message>
  <message>
   <source>11 kV underground cable</source>
   <translation>Cabo subterrâneo de 11 kV</translation>
  </message>
  <message>
   <source>Distribution transformer, repaired</source>
   <translation>Transformador de distribuição, reparado</translation>
  </message>
  <message>
   <source>Distribution transformer, replaced from stock</source>
   <translation>Transformador de distribuição, trocado por um do estoque</translation>
  </message>
  <message>
   <source>Feeder breaker, closed by a crew</source>
   <translation>Disjuntor de alimentador, fechado por uma equipe</translation>
  </message>
  <message>
   <source>Line recloser, moved by a crew</source>
   <translation>Religador de linha, manobrado por uma equipe</translation>
  </message>
  <message>
   <source>Fuse cutout</source>
   <translation>Chave fusível</translation>
  </message>
  <message>
   <source>Line sectionalizer</source>
   <translation>Seccionalizador de linha</translation>
  </message>
  <message>
   <source>Manual switch</source>
   <translation>Chave manual</translation>
  </message>
  <message>
   <source>Switch moved from the control room within 6 minutes</source>
   <translation>Chave manobrada do centro de operação em até 6 minutos</translation>
  </message>
  <message>
   <source>Switch at a microgrid's point of coupling</source>
   <translation>Chave no ponto de acoplamento de uma microrrede</translation>
  </message>
 </context>
 <context>
  <name>core/model/plan_data</name>
  <message>
   <source>candidate tie</source>
   <translation>interligação candidata</translation>
  </message>
  <message>
   <source>tree trimming</source>
   <translation>poda de árvores</translation>
  </message>
  <message>
   <source>covered conductor</source>
   <translation>condutor coberto</translation>
  </message>
  <message>
   <source>cable</source>
   <translation>cabo</translation>
  </message>
  <message>
   <source>Failures</source>
   <translation>Falhas</translation>
  </message>
  <message>
   <source>Multiplies the permanent failure rate.</source>
   <translation>Multiplica a taxa de falhas permanentes.</translation>
  </message>
  <message>
   <source>Temporary faults</source>
   <translation>Faltas temporárias</translation>
  </message>
  <message>
   <source>Multiplies the temporary rate.</source>
   <translation>Multiplica a taxa de faltas temporárias.</translation>
  </message>
  <message>
   <source>Repair time</source>
   <translation>Tempo de reparo</translation>
  </message>
  <message>
   <source>Multiplies the repair time.</source>
   <translation>Multiplica o tempo de reparo.</translation>
  </message>
  <message>
   <source>Buries</source>
   <translation>Enterra</translation>
  </message>
  <message>
   <source>Storms no longer affect the line.</source>
   <translation>As tempestades deixam de afetar a linha.</translation>
  </message>
  <message>
   <source>Cost per km</source>
   <translation>Custo por km</translation>
  </message>
  <message>
   <source>What the work costs at the start.</source>
   <translation>O que a obra custa no início.</translation>
  </message>
  <message>
   <source>Upkeep per km</source>
   <translation>Custeio por km</translation>
  </message>
  <message>
   <source>Yearly cost of keeping it up.</source>
   <translation>Custo anual de mantê-lo.</translation>
  </message>
  <message>
   <source>From bus</source>
   <translation>Barra de origem</translation>
  </message>
  <message>
   <source>To bus</source>
   <translation>Barra de destino</translation>
  </message>
  <message>
   <source>Route length. Empty: the straight distance on the map.</source>
   <translation>Comprimento do traçado. Vazio: a distância em linha reta no mapa.</translation>
  </message>
  <message>
   <source>Line type</source>
   <translation>Tipo de linha</translation>
  </message>
  <message>
   <source>Line cost</source>
   <translation>Custo da linha</translation>
  </message>
  <message>
   <source>Of the whole line, without its switch. Empty: by its type.</source>
   <translation>Da linha inteira, sem a chave. Vazio: pelo seu tipo.</translation>
  </message>
  <message>
   <source>The bus that keeps the line live.</source>
   <translation>A barra que mantém a linha energizada.</translation>
  </message>
  <message>
   <source>Where its open switch stands.</source>
   <translation>Onde fica a sua chave aberta.</translation>
  </message>
  <message>
   <source>Empty: the setting tie_line_type.</source>
   <translation>Vazio: a configuração tie_line_type.</translation>
  </message>
 </context>
 <context>
  <name>core/model/project</name>
  <message>
   <source>More than one {noun} has the id {id}.</source>
   <translation>Há mais de um elemento ({noun}) com o id {id}.</translation>
  </message>
  <message>
   <source>Give each its own id.</source>
   <translation>Dê a cada um o seu próprio id.</translation>
  </message>
  <message>
   <source>Other investment</source>
   <translation>Outro investim.</translation>
  </message>
  <message>
   <source>Other upkeep</source>
   <translation>Outro custeio</translation>
  </message>
  <message>
   <source>Yearly cost that no element carries.</source>
   <translation>Custo anual que não pertence a nenhum elemento.</translation>
  </message>
  <message>
   <source>How it is called in results and on the command line.</source>
   <translation>Como é chamada nos resultados e na linha de comando.</translation>
  </message>
  <message>
   <source>What it changes, and why.</source>
   <translation>O que muda, e por quê.</translation>
  </message>
  <message>
   <source>Spending that no element carries, such as spares.</source>
   <translation>Gasto que não pertence a nenhum elemento, como sobressalentes.</translation>
  </message>
 </context>
 <context>
  <name>core/model/protection_fields</name>
  <message>
   <source>Protection</source>
   <translation>Proteção</translation>
  </message>
  <message>
   <source>A standard curve, such as iec_vi, or one of the table of curves.</source>
   <translation>Uma curva padrão, como iec_vi, ou uma da tabela de curvas.</translation>
  </message>
  <message>
   <source>Multiplies the curve's times.</source>
   <translation>Multiplica os tempos da curva.</translation>
  </message>
  <message>
   <source>From this current it trips at once. Empty: never.</source>
   <translation>A partir desta corrente atua de imediato. Vazio: nunca.</translation>
  </message>
  <message>
   <source>Curve</source>
   <translation>Curva</translation>
  </message>
  <message>
   <source>Pickup</source>
   <translation>Partida</translation>
  </message>
  <message>
   <source>The phase current that starts it.</source>
   <translation>A corrente de fase que a faz partir.</translation>
  </message>
  <message>
   <source>Time dial</source>
   <translation>Dial de tempo</translation>
  </message>
  <message>
   <source>Instantaneous</source>
   <translation>Instantâneo</translation>
  </message>
  <message>
   <source>Ground curve</source>
   <translation>Curva de terra</translation>
  </message>
  <message>
   <source>Ground pickup</source>
   <translation>Partida de terra</translation>
  </message>
  <message>
   <source>The residual current that starts it.</source>
   <translation>A corrente residual que a faz partir.</translation>
  </message>
  <message>
   <source>Ground dial</source>
   <translation>Dial de terra</translation>
  </message>
  <message>
   <source>Ground instant.</source>
   <translation>Inst. de terra</translation>
  </message>
  <message>
   <source>Fast curve</source>
   <translation>Curva rápida</translation>
  </message>
  <message>
   <source>Of its first trips, if it recloses. It uses the same pickups.</source>
   <translation>De seus primeiros disparos, se religa. Usa as mesmas partidas.</translation>
  </message>
  <message>
   <source>Fast dial</source>
   <translation>Dial rápido</translation>
  </message>
  <message>
   <source>Fast shots</source>
   <translation>Disp. rápidos</translation>
  </message>
  <message>
   <source>Trips on the fast curve.</source>
   <translation>Disparos na curva rápida.</translation>
  </message>
  <message>
   <source>Slow shots</source>
   <translation>Disp. lentos</translation>
  </message>
  <message>
   <source>Trips on its own curve before it locks out.</source>
   <translation>Disparos em sua própria curva antes do bloqueio.</translation>
  </message>
  <message>
   <source>Direction</source>
   <translation>Direção</translation>
  </message>
  <message>
   <source>It trips only for current that flows this way. Empty: either way.</source>
   <translation>Só atua com corrente neste sentido. Vazio: qualquer sentido.</translation>
  </message>
  <message>
   <source>Fuse link</source>
   <translation>Elo fusível</translation>
  </message>
  <message>
   <source>A generic K or T link, such as 25K, or one of the table of curves.</source>
   <translation>Um elo K ou T genérico, como 25K, ou um da tabela de curvas.</translation>
  </message>
  <message>
   <source>a curve has at least two points</source>
   <translation>uma curva tem pelo menos dois pontos</translation>
  </message>
  <message>
   <source>from point to point the current rises and the time does not</source>
   <translation>de um ponto ao seguinte a corrente aumenta e o tempo não</translation>
  </message>
  <message>
   <source>Points</source>
   <translation>Pontos</translation>
  </message>
  <message>
   <source>Clearing points</source>
   <translation>Pontos de interrupção</translation>
  </message>
  <message>
   <source>Where it comes from.</source>
   <translation>De onde vem.</translation>
  </message>
  <message>
   <source>Pairs of current and seconds to trip, or for a fuse link to start melting.</source>
   <translation>Pares de corrente e segundos para atuar ou, em um elo, para começar a fundir.</translation>
  </message>
  <message>
   <source>A fuse link's total clearing. Empty: estimated from its melting.</source>
   <translation>A interrupção total de um elo. Vazio: estimada a partir da fusão.</translation>
  </message>
 </context>
 <context>
  <name>core/model/repairs</name>
  <message>
   <source>repair</source>
   <translation>correção</translation>
  </message>
  <message>
   <source>the values as filed are a JSON object of fields</source>
   <translation>os valores declarados são um objeto JSON de campos</translation>
  </message>
  <message>
   <source>Device</source>
   <translation>Dispositivo</translation>
  </message>
  <message>
   <source>Load</source>
   <translation>Carga</translation>
  </message>
  <message>
   <source>Generator</source>
   <translation>Gerador</translation>
  </message>
  <message>
   <source>Bus</source>
   <translation>Barra</translation>
  </message>
  <message>
   <source>Bus as filed</source>
   <translation>Barra declarada</translation>
  </message>
  <message>
   <source>Values as filed</source>
   <translation>Valores declarados</translation>
  </message>
  <message>
   <source>What the importer found.</source>
   <translation>O que a importação encontrou.</translation>
  </message>
  <message>
   <source>The branch that it concerns.</source>
   <translation>O ramo a que se refere.</translation>
  </message>
  <message>
   <source>The device that it concerns.</source>
   <translation>O dispositivo a que se refere.</translation>
  </message>
  <message>
   <source>The load point that it concerns.</source>
   <translation>O ponto de carga a que se refere.</translation>
  </message>
  <message>
   <source>The plant that it concerns.</source>
   <translation>A usina a que se refere.</translation>
  </message>
  <message>
   <source>The bus that the importer connected it to.</source>
   <translation>A barra à qual a importação o ligou.</translation>
  </message>
  <message>
   <source>The bus that the file gave instead.</source>
   <translation>A barra que constava no arquivo.</translation>
  </message>
  <message>
   <source>The fields and values that undoing it brings back.</source>
   <translation>Os campos e valores que voltam ao desfazê-la.</translation>
  </message>
 </context>
 <context>
  <name>core/model/settings</name>
  <message>
   <source>The most to add. 0: none. Empty: as much as could help.</source>
   <translation>O máximo a acrescentar. 0: nada. Vazio: tanto quanto possa ajudar.</translation>
  </message>
  <message>
   <source>The generator type that gives new plants their prices and failure data.</source>
   <translation>O tipo de gerador que dá às novas usinas seus preços e dados de falha.</translation>
  </message>
  <message>
   <source>Empty: that of the type, or else a placeholder.</source>
   <translation>Vazio: o do tipo, ou então um preço ilustrativo.</translation>
  </message>
  <message>
   <source>Standard deviation over mean, for Weibull and lognormal.</source>
   <translation>Desvio padrão sobre a média, para Weibull e lognormal.</translation>
  </message>
  <message>
   <source>A month's DIC, FIC and DMIC, such as 7; 4; 5. Empty: by the bands.</source>
   <translation>DIC, FIC e DMIC de um mês, como 7; 4; 5. Vazio: pelas faixas.</translation>
  </message>
  <message>
   <source>Study</source>
   <translation>Estudo</translation>
  </message>
  <message>
   <source>Load transfer</source>
   <translation>Transferência de carga</translation>
  </message>
  <message>
   <source>Simulation</source>
   <translation>Simulação</translation>
  </message>
  <message>
   <source>Weather</source>
   <translation>Clima</translation>
  </message>
  <message>
   <source>Islands</source>
   <translation>Ilhas</translation>
  </message>
  <message>
   <source>Transients</source>
   <translation>Transitórios</translation>
  </message>
  <message>
   <source>CODI and Koval-Billinton</source>
   <translation>CODI e Koval-Billinton</translation>
  </message>
  <message>
   <source>Security</source>
   <translation>Segurança</translation>
  </message>
  <message>
   <source>Placement</source>
   <translation>Alocação</translation>
  </message>
  <message>
   <source>Sensitivity and history</source>
   <translation>Sensibilidade e histórico</translation>
  </message>
  <message>
   <source>Money</source>
   <translation>Finanças</translation>
  </message>
  <message>
   <source>Compensation</source>
   <translation>Compensação</translation>
  </message>
  <message>
   <source>Report</source>
   <translation>Relatório</translation>
  </message>
  <message>
   <source>Resilience</source>
   <translation>Resiliência</translation>
  </message>
  <message>
   <source>Map</source>
   <translation>Mapa</translation>
  </message>
  <message>
   <source>Plan</source>
   <translation>Plano</translation>
  </message>
  <message>
   <source>Sizing</source>
   <translation>Dimensionamento</translation>
  </message>
  <message>
   <source>Counting</source>
   <translation>Contagem</translation>
  </message>
  <message>
   <source>Sustained is 3 minutes or more by PRODIST, and more than 5 by IEEE 1366. It sets the limit.</source>
   <translation>É sustentada com 3 minutos ou mais pelo PRODIST, e com mais de 5 pela IEEE 1366. Define o limite.</translation>
  </message>
  <message>
   <source>Momentary limit</source>
   <translation>Momentânea até</translation>
  </message>
  <message>
   <source>Shorter interruptions count only in MAIFI. PRODIST 3, IEEE 5.</source>
   <translation>Interrupções mais curtas contam apenas no MAIFI. PRODIST: 3; IEEE: 5.</translation>
  </message>
  <message>
   <source>Index names</source>
   <translation>Nomes dos índices</translation>
  </message>
  <message>
   <source>SAIFI and SAIDI, or FEC, DEC, FIC and DIC.</source>
   <translation>SAIFI e SAIDI, ou FEC, DEC, FIC e DIC.</translation>
  </message>
  <message>
   <source>Feeders start at</source>
   <translation>Alimentadores partem de</translation>
  </message>
  <message>
   <source>The busbar below a substation's transformers, or always the source's own bus.</source>
   <translation>O barramento abaixo dos transformadores da subestação, ou sempre a barra da própria fonte.</translation>
  </message>
  <message>
   <source>Skip unsupplied</source>
   <translation>Ignorar sem suprimento</translation>
  </message>
  <message>
   <source>Leave out loads that have no supply, instead of stopping.</source>
   <translation>Deixa de fora as cargas sem suprimento, em vez de parar.</translation>
  </message>
  <message>
   <source>Count planned</source>
   <translation>Contar programadas</translation>
  </message>
  <message>
   <source>Add planned outages to the indices, besides giving them apart.</source>
   <translation>Soma as interrupções programadas aos índices, além de dá-las à parte.</translation>
  </message>
  <message>
   <source>Frequency</source>
   <translation>Frequência</translation>
  </message>
  <message>
   <source>The network's nominal frequency.</source>
   <translation>A frequência nominal da rede.</translation>
  </message>
  <message>
   <source>Load level</source>
   <translation>Patamar de carga</translation>
  </message>
  <message>
   <source>Study this level alone instead of the whole year.</source>
   <translation>Estuda apenas este patamar, em vez do ano todo.</translation>
  </message>
  <message>
   <source>Tripping</source>
   <translation>Atuação</translation>
  </message>
  <message>
   <source>The nearest device trips, or the quickest by its curve.</source>
   <translation>Atua o dispositivo mais próximo, ou o mais rápido por sua curva.</translation>
  </message>
  <message>
   <source>Ground faults</source>
   <translation>Faltas à terra</translation>
  </message>
  <message>
   <source>The share of faults that are line to ground.</source>
   <translation>A parcela das faltas que são fase-terra.</translation>
  </message>
  <message>
   <source>Line to line</source>
   <translation>Bifásica</translation>
  </message>
  <message>
   <source>The share that are line to line. The rest are three-phase.</source>
   <translation>A parcela das que são bifásicas. As demais são trifásicas.</translation>
  </message>
  <message>
   <source>Resistance to ground</source>
   <translation>Resistência à terra</translation>
  </message>
  <message>
   <source>Of a ground fault itself.</source>
   <translation>Da própria falta à terra.</translation>
  </message>
  <message>
   <source>Relay margin</source>
   <translation>Margem entre relés</translation>
  </message>
  <message>
   <source>The least time from a device to the relay above it.</source>
   <translation>O menor tempo entre um dispositivo e o relé a montante.</translation>
  </message>
  <message>
   <source>Fuse margin</source>
   <translation>Margem entre elos</translation>
  </message>
  <message>
   <source>A fuse clears within this share of the next one's melting time.</source>
   <translation>Um fusível interrompe dentro desta parcela do tempo de fusão do seguinte.</translation>
  </message>
  <message>
   <source>Recloser factor</source>
   <translation>Fator do religador</translation>
  </message>
  <message>
   <source>Multiplies a recloser's curve, for the heat that its shots leave in a fuse. Empty: by its shots.</source>
   <translation>Multiplica a curva do religador, pelo calor que seus disparos deixam no elo. Vazio: conforme os disparos.</translation>
  </message>
  <message>
   <source>Load margin</source>
   <translation>Margem de carga</translation>
  </message>
  <message>
   <source>A device starts above this many times its peak load.</source>
   <translation>Um dispositivo parte acima deste múltiplo de sua carga de pico.</translation>
  </message>
  <message>
   <source>Reach margin</source>
   <translation>Margem de alcance</translation>
  </message>
  <message>
   <source>The least fault in a zone is this many times its pickup.</source>
   <translation>A menor falta de uma zona é este múltiplo de sua partida.</translation>
  </message>
  <message>
   <source>Slowest clearing</source>
   <translation>Eliminação mais lenta</translation>
  </message>
  <message>
   <source>The check notes faults that take longer to clear.</source>
   <translation>A verificação aponta as faltas que levam mais tempo para ser eliminadas.</translation>
  </message>
  <message>
   <source>Opening time</source>
   <translation>Tempo de abertura</translation>
  </message>
  <message>
   <source>From a relay's trip until the current stops.</source>
   <translation>Do disparo do relé até a corrente cessar.</translation>
  </message>
  <message>
   <source>Limit</source>
   <translation>Limite</translation>
  </message>
  <message>
   <source>What limits the load that a tie picks up.</source>
   <translation>O que limita a carga que uma interligação assume.</translation>
  </message>
  <message>
   <source>Partial transfer</source>
   <translation>Transf. parcial</translation>
  </message>
  <message>
   <source>If not all fits, take the whole sections that do.</source>
   <translation>Se nem tudo couber, assume os blocos inteiros que couberem.</translation>
  </message>
  <message>
   <source>Credit tripped plants</source>
   <translation>Contar usinas desligadas</translation>
  </message>
  <message>
   <source>Plants that went dark reconnect in time to lighten a tie's load.</source>
   <translation>As usinas que se desligaram voltam a tempo de aliviar a interligação.</translation>
  </message>
  <message>
   <source>Lowest voltage</source>
   <translation>Tensão mínima</translation>
  </message>
  <message>
   <source>A transferred or islanded load below it is lost.</source>
   <translation>Uma carga transferida ou ilhada abaixo dela é perdida.</translation>
  </message>
  <message>
   <source>Highest voltage</source>
   <translation>Tensão máxima</translation>
  </message>
  <message>
   <source>A transferred or islanded load above it is lost.</source>
   <translation>Uma carga transferida ou ilhada acima dela é perdida.</translation>
  </message>
  <message>
   <source>Clustered levels</source>
   <translation>Patamares gerados</translation>
  </message>
  <message>
   <source>How many are made from the load curve if none is named.</source>
   <translation>Quantos são extraídos da curva de carga, se nenhum for informado.</translation>
  </message>
  <message>
   <source>Islanding</source>
   <translation>Ilhamento</translation>
  </message>
  <message>
   <source>What decides whether an island keeps its load.</source>
   <translation>O que decide se uma ilha mantém sua carga.</translation>
  </message>
  <message>
   <source>Time</source>
   <translation>Tempo</translation>
  </message>
  <message>
   <source>Follow an island hour by hour, or judge it once at the start of the outage.</source>
   <translation>Acompanha a ilha hora a hora, ou a julga uma só vez no início da interrupção.</translation>
  </message>
  <message>
   <source>Restarts</source>
   <translation>Religamentos</translation>
  </message>
  <message>
   <source>Lost load is picked up as soon as the island can carry it again.</source>
   <translation>A carga perdida é retomada assim que a ilha consegue atendê-la de novo.</translation>
  </message>
  <message>
   <source>Inner islands</source>
   <translation>Ilhas internas</translation>
  </message>
  <message>
   <source>A part that can carry itself leaves an island that cannot.</source>
   <translation>Uma parte que se sustenta deixa a ilha que não se sustenta.</translation>
  </message>
  <message>
   <source>Count by share</source>
   <translation>Contar por fração</translation>
  </message>
  <message>
   <source>A load partly shed counts that share of its customers, not all.</source>
   <translation>Uma carga cortada em parte conta essa fração de seus consumidores, e não todos.</translation>
  </message>
  <message>
   <source>Frequency band</source>
   <translation>Faixa de freq.</translation>
  </message>
  <message>
   <source>By power flow, an island further from nominal is lost.</source>
   <translation>Por fluxo de carga, uma ilha mais distante da nominal é perdida.</translation>
  </message>
  <message>
   <source>Dispatch clusters</source>
   <translation>Grupos de despacho</translation>
  </message>
  <message>
   <source>Set points are made for this many loads, by this many suns.</source>
   <translation>Os ajustes são feitos para este número de cargas, por este número de insolações.</translation>
  </message>
  <message>
   <source>Curtail renewables</source>
   <translation>Cortar renováveis</translation>
  </message>
  <message>
   <source>By power flow, solar and wind give way to save load.</source>
   <translation>Por fluxo de carga, solar e eólica cedem para salvar carga.</translation>
  </message>
  <message>
   <source>Shed by priority</source>
   <translation>Corte priorizado</translation>
  </message>
  <message>
   <source>By power flow, an island sheds load rather than be lost.</source>
   <translation>Por fluxo de carga, a ilha corta carga em vez de ser perdida.</translation>
  </message>
  <message>
   <source>Voltage-dependent</source>
   <translation>Varia com a tensão</translation>
  </message>
  <message>
   <source>On droop, loads are the mix of the transients, not constant power.</source>
   <translation>Com estatismo, as cargas têm a composição dos transitórios, e não potência constante.</translation>
  </message>
  <message>
   <source>Clearing time</source>
   <translation>Eliminação</translation>
  </message>
  <message>
   <source>From a fault until the breakers have opened.</source>
   <translation>Da falta até a abertura dos disjuntores.</translation>
  </message>
  <message>
   <source>Kind of fault</source>
   <translation>Tipo de falta</translation>
  </message>
  <message>
   <source>An unbalanced one acts by its positive-sequence equivalent.</source>
   <translation>Uma falta desequilibrada atua por seu equivalente de sequência positiva.</translation>
  </message>
  <message>
   <source>Fault resistance</source>
   <translation>Resist. de falta</translation>
  </message>
  <message>
   <source>Of the three-phase short circuit.</source>
   <translation>Do curto-circuito trifásico.</translation>
  </message>
  <message>
   <source>Control delay</source>
   <translation>Atraso do controle</translation>
  </message>
  <message>
   <source>From separation until the controls switch to island mode.</source>
   <translation>Da separação até os controles passarem ao modo ilhado.</translation>
  </message>
  <message>
   <source>How long an island must last.</source>
   <translation>Quanto tempo uma ilha deve durar.</translation>
  </message>
  <message>
   <source>Time step</source>
   <translation>Passo de tempo</translation>
  </message>
  <message>
   <source>The longest step; quick controls shorten it.</source>
   <translation>O maior passo; controles rápidos o reduzem.</translation>
  </message>
  <message>
   <source>Load blocks</source>
   <translation>Blocos de carga</translation>
  </message>
  <message>
   <source>Each load is shed in this many equal parts.</source>
   <translation>Cada carga é cortada neste número de partes iguais.</translation>
  </message>
  <message>
   <source>Stage interval</source>
   <translation>Entre estágios</translation>
  </message>
  <message>
   <source>The least time from one shed or trip to the next.</source>
   <translation>O menor tempo entre um corte ou desligamento e o seguinte.</translation>
  </message>
  <message>
   <source>Constant Z</source>
   <translation>Z constante</translation>
  </message>
  <message>
   <source>The share of load that is a constant impedance.</source>
   <translation>A fração da carga que é impedância constante.</translation>
  </message>
  <message>
   <source>Constant I</source>
   <translation>I constante</translation>
  </message>
  <message>
   <source>The share that is a constant current; the rest is power.</source>
   <translation>A fração que é corrente constante; o resto é potência.</translation>
  </message>
  <message>
   <source>Angle limit</source>
   <translation>Limite angular</translation>
  </message>
  <message>
   <source>The most between any two rotors.</source>
   <translation>O máximo entre dois rotores quaisquer.</translation>
  </message>
  <message>
   <source>Speed limit</source>
   <translation>Limite de veloc.</translation>
  </message>
  <message>
   <source>The most deviation after generation is lost or load steps.</source>
   <translation>O maior desvio após perda de geração ou degrau de carga.</translation>
  </message>
  <message>
   <source>Risk limit</source>
   <translation>Limite de risco</translation>
  </message>
  <message>
   <source>days/yr</source>
   <translation>dias/ano</translation>
  </message>
  <message>
   <source>The most loss of load that one state of the units may add.</source>
   <translation>A maior perda de carga que um estado das unidades pode acrescentar.</translation>
  </message>
  <message>
   <source>Swing length</source>
   <translation>Tempo simulado</translation>
  </message>
  <message>
   <source>How long each contingency is followed.</source>
   <translation>Por quanto tempo cada contingência é acompanhada.</translation>
  </message>
  <message>
   <source>Most states</source>
   <translation>Máx. de estados</translation>
  </message>
  <message>
   <source>Of each kind, only this many of the likeliest are judged.</source>
   <translation>De cada espécie, só este número dos mais prováveis é avaliado.</translation>
  </message>
  <message>
   <source>Net loads off plants</source>
   <translation>Abater carga local</translation>
  </message>
  <message>
   <source>A load on a machine's bus is taken off its output.</source>
   <translation>Uma carga na barra de uma máquina é abatida de sua geração.</translation>
  </message>
  <message>
   <source>Years</source>
   <translation>Anos</translation>
  </message>
  <message>
   <source>Stop after this many.</source>
   <translation>Para após este número.</translation>
  </message>
  <message>
   <source>Tolerance β</source>
   <translation>Tolerância β</translation>
  </message>
  <message>
   <source>Stop at this coefficient of variation; 0.01 if years is empty too.</source>
   <translation>Para neste coeficiente de variação; 0,01 se os anos também estiverem vazios.</translation>
  </message>
  <message>
   <source>Seed</source>
   <translation>Semente</translation>
  </message>
  <message>
   <source>The same seed gives the same result.</source>
   <translation>A mesma semente dá o mesmo resultado.</translation>
  </message>
  <message>
   <source>Threads</source>
   <translation>Núcleos</translation>
  </message>
  <message>
   <source>Empty uses every core. The result is the same.</source>
   <translation>Vazio usa todos os núcleos. O resultado é o mesmo.</translation>
  </message>
  <message>
   <source>Times to fail</source>
   <translation>Tempos até falhar</translation>
  </message>
  <message>
   <source>Their distribution.</source>
   <translation>Sua distribuição.</translation>
  </message>
  <message>
   <source>Their spread</source>
   <translation>Sua dispersão</translation>
  </message>
  <message>
   <source>Repair times</source>
   <translation>Tempos de reparo</translation>
  </message>
  <message>
   <source>Switching times</source>
   <translation>Tempos de manobra</translation>
  </message>
  <message>
   <source>Repair overtakes</source>
   <translation>Reparo antecipa</translation>
  </message>
  <message>
   <source>A load returns at the earlier of the two drawn times.</source>
   <translation>A carga volta no menor dos dois tempos sorteados.</translation>
  </message>
  <message>
   <source>Crews</source>
   <translation>Equipes</translation>
  </message>
  <message>
   <source>How many repairs can go on at once. Empty: any number.</source>
   <translation>Quantos reparos podem ocorrer ao mesmo tempo. Vazio: qualquer número.</translation>
  </message>
  <message>
   <source>More in storms</source>
   <translation>Reforço em tempestade</translation>
  </message>
  <message>
   <source>Crews that a storm brings, until its last fault has a crew.</source>
   <translation>Equipes que uma tempestade traz, até que sua última falta tenha equipe.</translation>
  </message>
  <message>
   <source>Curtail load</source>
   <translation>Cortar carga</translation>
  </message>
  <message>
   <source>The non-sequential method sheds load to keep voltages and ratings.</source>
   <translation>O método não sequencial corta carga para respeitar tensões e capacidades.</translation>
  </message>
  <message>
   <source>Excess limit</source>
   <translation>Limite de excesso</translation>
  </message>
  <message>
   <source>Hours of each interruption beyond this are its excess.</source>
   <translation>As horas de cada interrupção além disto são o seu excesso.</translation>
  </message>
  <message>
   <source>CEMIn counts customers interrupted more often than this.</source>
   <translation>O CEMIn conta os consumidores interrompidos mais vezes que isto.</translation>
  </message>
  <message>
   <source>Locating time</source>
   <translation>Localização</translation>
  </message>
  <message>
   <source>CODI: to find a fault and switch, unless the component has its own.</source>
   <translation>CODI: tempo para achar a falta e manobrar, se o componente não tiver o seu.</translation>
  </message>
  <message>
   <source>Blanket q</source>
   <translation>q geral</translation>
  </message>
  <message>
   <source>Koval-Billinton: every device's chance of not clearing. Empty: each its own.</source>
   <translation>Koval-Billinton: a probabilidade de qualquer dispositivo não atuar. Vazio: a de cada um.</translation>
  </message>
  <message>
   <source>To isolate</source>
   <translation>Para isolar</translation>
  </message>
  <message>
   <source>Koval-Billinton: to open a device.</source>
   <translation>Koval-Billinton: para abrir um dispositivo.</translation>
  </message>
  <message>
   <source>To re-energise</source>
   <translation>Para reenergizar</translation>
  </message>
  <message>
   <source>Koval-Billinton: to close one.</source>
   <translation>Koval-Billinton: para fechar um dispositivo.</translation>
  </message>
  <message>
   <source>Storms</source>
   <translation>Tempestades</translation>
  </message>
  <message>
   <source>Spells of adverse weather; 0 for none.</source>
   <translation>Períodos de clima adverso; 0 para nenhum.</translation>
  </message>
  <message>
   <source>Storm length</source>
   <translation>Sua duração</translation>
  </message>
  <message>
   <source>Mean length of a spell.</source>
   <translation>Duração média de um período.</translation>
  </message>
  <message>
   <source>Share of faults</source>
   <translation>Fração das faltas</translation>
  </message>
  <message>
   <source>Of an exposed line's faults, those in storms.</source>
   <translation>Das faltas de uma linha exposta, as que ocorrem em tempestades.</translation>
  </message>
  <message>
   <source>Repair factor</source>
   <translation>Fator de reparo</translation>
  </message>
  <message>
   <source>How much longer a repair takes in a storm.</source>
   <translation>Quantas vezes mais demora um reparo em uma tempestade.</translation>
  </message>
  <message>
   <source>Damage</source>
   <translation>Dano</translation>
  </message>
  <message>
   <source>At random by the storm's length and severity, or the marked lines.</source>
   <translation>Ao acaso, pela duração e gravidade da tempestade, ou as linhas marcadas.</translation>
  </message>
  <message>
   <source>Duration</source>
   <translation>Duração</translation>
  </message>
  <message>
   <source>How long the storm goes on breaking lines.</source>
   <translation>Por quanto tempo a tempestade segue danificando linhas.</translation>
  </message>
  <message>
   <source>Severity</source>
   <translation>Gravidade</translation>
  </message>
  <message>
   <source>Exposed lines fail at this many times their yearly mean rate. At 730, 12 h bring a year's faults.</source>
   <translation>As linhas expostas falham a este múltiplo da sua taxa média anual. Com 730, 12 h trazem as faltas de um ano.</translation>
  </message>
  <message>
   <source>The numbers to compare, such as 2, 4, 8. Empty: the simulation's.</source>
   <translation>Os números a comparar, como 2; 4; 8. Vazio: o da simulação.</translation>
  </message>
  <message>
   <source>How many are simulated. Empty: 400, or down to 50 for large ones.</source>
   <translation>Quantas são simuladas. Vazio: 400, ou até o mínimo de 50 se forem grandes.</translation>
  </message>
  <message>
   <source>The kind to place, with the type of the same name. A switch is a manual one.</source>
   <translation>A espécie a alocar, com o tipo de mesmo nome. Chave é a manual.</translation>
  </message>
  <message>
   <source>Objective</source>
   <translation>Objetivo</translation>
  </message>
  <message>
   <source>What to lower. Cost is that of interruptions and devices together.</source>
   <translation>O que reduzir. O custo é o das interrupções somado ao dos dispositivos.</translation>
  </message>
  <message>
   <source>Count</source>
   <translation>Quantidade</translation>
  </message>
  <message>
   <source>The most to place. Empty: as the budget allows, or 3.</source>
   <translation>O máximo a alocar. Vazio: o que o orçamento permitir, ou 3.</translation>
  </message>
  <message>
   <source>Budget</source>
   <translation>Orçamento</translation>
  </message>
  <message>
   <source>The most to spend on buying them.</source>
   <translation>O máximo a gastar na compra.</translation>
  </message>
  <message>
   <source>In series</source>
   <translation>Em série</translation>
  </message>
  <message>
   <source>The most reclosers, old and new, between a source and any point.</source>
   <translation>O máximo de religadores, antigos e novos, entre uma fonte e qualquer ponto.</translation>
  </message>
  <message>
   <source>What to lower. Cost is that of interruptions; targets are the table's.</source>
   <translation>O que reduzir. O custo é o das interrupções; as metas são as da tabela.</translation>
  </message>
  <message>
   <source>The most to invest.</source>
   <translation>O máximo a investir.</translation>
  </message>
  <message>
   <source>Target</source>
   <translation>Meta</translation>
  </message>
  <message>
   <source>The value of the objective to reach at least cost.</source>
   <translation>O valor do objetivo a alcançar com o menor custo.</translation>
  </message>
  <message>
   <source>Most moves</source>
   <translation>Máx. de ações</translation>
  </message>
  <message>
   <source>In one plan. Empty: 10, or up to 60 for a budget or target.</source>
   <translation>Em um plano. Vazio: 10, ou até 60 com orçamento ou meta.</translation>
  </message>
  <message>
   <source>Moves</source>
   <translation>Ações</translation>
  </message>
  <message>
   <source>The kinds to choose from, such as recloser, tie. Empty: all but breakers.</source>
   <translation>Os tipos entre os quais escolher, como recloser, tie. Vazio: todos, menos disjuntores.</translation>
  </message>
  <message>
   <source>The works are spread over this many.</source>
   <translation>As obras são distribuídas por este número de anos.</translation>
  </message>
  <message>
   <source>Automation</source>
   <translation>Automação</translation>
  </message>
  <message>
   <source>To give a device remote control. Empty: a remote switch's price.</source>
   <translation>Para telecomandar um dispositivo. Vazio: o preço de uma chave telecomandada.</translation>
  </message>
  <message>
   <source>Reach of ties</source>
   <translation>Alcance das interligações</translation>
  </message>
  <message>
   <source>Feeders this close on the map may be tied. 0: listed ties only.</source>
   <translation>Alimentadores a esta distância no mapa podem ser interligados. 0: só as interligações listadas.</translation>
  </message>
  <message>
   <source>Of new ties. Empty: the built-in overhead line.</source>
   <translation>Das novas interligações. Vazio: a linha aérea predefinida.</translation>
  </message>
  <message>
   <source>Microgrid</source>
   <translation>Microrrede</translation>
  </message>
  <message>
   <source>Its id, or that of the device that islands it.</source>
   <translation>Seu id, ou o do dispositivo que a ilha.</translation>
  </message>
  <message>
   <source>An index of the microgrid, or its chance of losing no load.</source>
   <translation>Um índice da microrrede, ou sua chance de não perder carga.</translation>
  </message>
  <message>
   <source>The index to reach, or a chance such as 0.95. Empty: the front's knee.</source>
   <translation>O índice a atingir, ou uma chance como 0,95. Vazio: o joelho da fronteira.</translation>
  </message>
  <message>
   <source>Outage</source>
   <translation>Interrupção</translation>
  </message>
  <message>
   <source>The one to ride through.</source>
   <translation>A que se deve suportar.</translation>
  </message>
  <message>
   <source>Of the new plants. Empty: the largest plant's, or else the first inside.</source>
   <translation>Das novas usinas. Vazio: a da maior usina, ou então a primeira de dentro.</translation>
  </message>
  <message>
   <source>Most sun</source>
   <translation>Solar máxima</translation>
  </message>
  <message>
   <source>Most battery power</source>
   <translation>Potência máxima de bateria</translation>
  </message>
  <message>
   <source>Most storage</source>
   <translation>Armazenamento máximo</translation>
  </message>
  <message>
   <source>Most firm power</source>
   <translation>Potência firme máxima</translation>
  </message>
  <message>
   <source>Firm units</source>
   <translation>Unidades firmes</translation>
  </message>
  <message>
   <source>New firm power is split into this many.</source>
   <translation>A nova potência firme é dividida neste número de unidades.</translation>
  </message>
  <message>
   <source>Solar type</source>
   <translation>Tipo de solar</translation>
  </message>
  <message>
   <source>Battery type</source>
   <translation>Tipo de bateria</translation>
  </message>
  <message>
   <source>Firm type</source>
   <translation>Tipo de geração firme</translation>
  </message>
  <message>
   <source>Solar price</source>
   <translation>Preço da solar</translation>
  </message>
  <message>
   <source>Battery price</source>
   <translation>Preço da bateria</translation>
  </message>
  <message>
   <source>Storage price</source>
   <translation>Preço do armazenamento</translation>
  </message>
  <message>
   <source>Firm price</source>
   <translation>Preço da geração firme</translation>
  </message>
  <message>
   <source>Check transients</source>
   <translation>Verificar transitórios</translation>
  </message>
  <message>
   <source>The chosen design must pass the simulator too.</source>
   <translation>A solução escolhida deve passar também no simulador.</translation>
  </message>
  <message>
   <source>Variation</source>
   <translation>Variação</translation>
  </message>
  <message>
   <source>How far the tornado moves each input.</source>
   <translation>Quanto o gráfico de tornado varia cada dado.</translation>
  </message>
  <message>
   <source>Log length</source>
   <translation>Período do registro</translation>
  </message>
  <message>
   <source>years</source>
   <translation>anos</translation>
  </message>
  <message>
   <source>What the outage log covers. Empty: its first day to its last.</source>
   <translation>O que o registro de interrupções abrange. Vazio: do seu primeiro dia ao último.</translation>
  </message>
  <message>
   <source>Major event</source>
   <translation>Dia crítico</translation>
  </message>
  <message>
   <source>A day with more SAIDI is set apart. Empty: by IEEE 1366.</source>
   <translation>Um dia com SAIDI maior é expurgado. Vazio: pela IEEE 1366.</translation>
  </message>
  <message>
   <source>Calibrate by</source>
   <translation>Calibrar por</translation>
  </message>
  <message>
   <source>One factor on a feeder's rates, or one for each protection zone.</source>
   <translation>Um fator para as taxas de um alimentador, ou um para cada zona de proteção.</translation>
  </message>
  <message>
   <source>Currency</source>
   <translation>Moeda</translation>
  </message>
  <message>
   <source>The name or sign shown beside money.</source>
   <translation>O nome ou símbolo exibido junto aos valores.</translation>
  </message>
  <message>
   <source>Interruption cost</source>
   <translation>Custo de interr.</translation>
  </message>
  <message>
   <source>By each load's sector and the duration, or by energy alone.</source>
   <translation>Pelo setor de cada carga e pela duração, ou só pela energia.</translation>
  </message>
  <message>
   <source>Damage factor</source>
   <translation>Fator de dano</translation>
  </message>
  <message>
   <source>Converts the damage functions to your currency and year.</source>
   <translation>Converte as funções de dano para a sua moeda e o seu ano.</translation>
  </message>
  <message>
   <source>Flat price</source>
   <translation>Preço único</translation>
  </message>
  <message>
   <source>per kWh</source>
   <translation>por kWh</translation>
  </message>
  <message>
   <source>What one kWh not supplied costs.</source>
   <translation>Quanto custa um kWh não suprido.</translation>
  </message>
  <message>
   <source>Discount rate</source>
   <translation>Taxa de desconto</translation>
  </message>
  <message>
   <source>%/yr</source>
   <translation>%/ano</translation>
  </message>
  <message>
   <source>Real rate.</source>
   <translation>Taxa real.</translation>
  </message>
  <message>
   <source>Horizon</source>
   <translation>Horizonte</translation>
  </message>
  <message>
   <source>How long costs and benefits are counted.</source>
   <translation>Por quanto tempo custos e benefícios são contados.</translation>
  </message>
  <message>
   <source>Load growth</source>
   <translation>Crescimento</translation>
  </message>
  <message>
   <source>Interruption costs grow with the load from the second year.</source>
   <translation>Os custos de interrupção crescem com a carga a partir do segundo ano.</translation>
  </message>
  <message>
   <source>Base is already built</source>
   <translation>Base já construída</translation>
  </message>
  <message>
   <source>If so, an alternative buys only what it adds or replaces.</source>
   <translation>Se sim, uma alternativa compra apenas o que acrescenta ou substitui.</translation>
  </message>
  <message>
   <source>Rule</source>
   <translation>Regra</translation>
  </message>
  <message>
   <source>PRODIST's monthly rule, or the one before 2022 on yearly targets.</source>
   <translation>A regra mensal do PRODIST, ou a anterior a 2022, sobre metas anuais.</translation>
  </message>
  <message>
   <source>Network charge per customer: VRC, or EUSD by the yearly rule.</source>
   <translation>Encargo de uso por consumidor: o VRC, ou o EUSD na regra anual.</translation>
  </message>
  <message>
   <source>Yearly factor</source>
   <translation>Fator anual</translation>
  </message>
  <message>
   <source>The yearly rule's kei. Setting it picks that rule.</source>
   <translation>O kei da regra anual. Defini-lo escolhe essa regra.</translation>
  </message>
  <message>
   <source>DEC band</source>
   <translation>Faixa de DEC</translation>
  </message>
  <message>
   <source>Picks the limits on DIC and DMIC, from 1 to 8.</source>
   <translation>Escolhe os limites de DIC e DMIC, de 1 a 8.</translation>
  </message>
  <message>
   <source>FEC band</source>
   <translation>Faixa de FEC</translation>
  </message>
  <message>
   <source>Picks the limit on FIC, from 1 to 8.</source>
   <translation>Escolhe o limite de FIC, de 1 a 8.</translation>
  </message>
  <message>
   <source>Urban LV</source>
   <translation>BT urbana</translation>
  </message>
  <message>
   <source>Non-urban LV</source>
   <translation>BT não urbana</translation>
  </message>
  <message>
   <source>Urban MV</source>
   <translation>MT urbana</translation>
  </message>
  <message>
   <source>Non-urban MV</source>
   <translation>MT não urbana</translation>
  </message>
  <message>
   <source>High voltage</source>
   <translation>Alta tensão</translation>
  </message>
  <message>
   <source>A month's DIC, FIC and DMIC. None are built in.</source>
   <translation>DIC, FIC e DMIC de um mês. Não há valores embutidos.</translation>
  </message>
  <message>
   <source>Storms are critical days</source>
   <translation>Tempestades são dias críticos</translation>
  </message>
  <message>
   <source>An interruption that begins in a storm is paid by DICRI, and counts in no monthly limit.</source>
   <translation>Uma interrupção iniciada em tempestade é paga pelo DICRI e não conta em nenhum limite mensal.</translation>
  </message>
  <message>
   <source>Coordinates</source>
   <translation>Coordenadas</translation>
  </message>
  <message>
   <source>The system of the buses' true places, such as EPSG:4674. Empty: a plane, scaled by the lines.</source>
   <translation>O sistema das posições reais das barras, como EPSG:4674. Vazio: um plano, na escala das linhas.</translation>
  </message>
  <message>
   <source>Background file</source>
   <translation>Arquivo de fundo</translation>
  </message>
  <message>
   <source>A file of your own to draw behind the map.</source>
   <translation>Um arquivo seu para desenhar atrás do mapa.</translation>
  </message>
  <message>
   <source>Organisation</source>
   <translation>Organização</translation>
  </message>
  <message>
   <source>Shown in the report's title block.</source>
   <translation>Aparece no cabeçalho do relatório.</translation>
  </message>
  <message>
   <source>Prepared by</source>
   <translation>Elaborado por</translation>
  </message>
  <message>
   <source>There is no setting {name!r}.</source>
   <translation>Não existe a configuração {name!r}.</translation>
  </message>
  <message>
   <source>Setting</source>
   <translation>Configuração</translation>
  </message>
 </context>
 <context>
  <name>core/model/shared_fields</name>
  <message>
   <source>In the zero sequence, for ground faults. Empty: a typical ratio to the series value.</source>
   <translation>Na sequência zero, para faltas à terra. Vazio: uma razão típica do valor série.</translation>
  </message>
  <message>
   <source>In the zero sequence, on its rating, with thrice any neutral impedance. Empty: the series value.</source>
   <translation>Na sequência zero, na sua potência nominal, com o triplo de qualquer impedância de neutro. Vazio: o valor série.</translation>
  </message>
  <message>
   <source>CODI and cut sets</source>
   <translation>CODI e cortes mínimos</translation>
  </message>
  <message>
   <source>Records</source>
   <translation>Valores apurados</translation>
  </message>
  <message>
   <source>Reliability</source>
   <translation>Confiabilidade</translation>
  </message>
  <message>
   <source>Electrical</source>
   <translation>Dados elétricos</translation>
  </message>
  <message>
   <source>Costs</source>
   <translation>Custos</translation>
  </message>
  <message>
   <source>Drawing</source>
   <translation>Desenho</translation>
  </message>
  <message>
   <source>a vector group is D, Y, YN, Z or ZN, then d, y, yn, z or zn, then the hour if known</source>
   <translation>um grupo de ligação é D, Y, YN, Z ou ZN, seguido de d, y, yn, z ou zn e da hora, se conhecida</translation>
  </message>
  <message>
   <source>Type</source>
   <translation>Tipo</translation>
  </message>
  <message>
   <source>Failure rate</source>
   <translation>Taxa de falha</translation>
  </message>
  <message>
   <source>Permanent failures a year.</source>
   <translation>Falhas permanentes por ano.</translation>
  </message>
  <message>
   <source>Failures per km</source>
   <translation>Falhas por km</translation>
  </message>
  <message>
   <source>Permanent failures a year on each km; adds to the rate.</source>
   <translation>Falhas permanentes por ano em cada km; somam-se à taxa.</translation>
  </message>
  <message>
   <source>Temporary rate</source>
   <translation>Taxa temporária</translation>
  </message>
  <message>
   <source>Faults a year that clear by themselves.</source>
   <translation>Faltas por ano que se extinguem sozinhas.</translation>
  </message>
  <message>
   <source>Temporary per km</source>
   <translation>Temporárias por km</translation>
  </message>
  <message>
   <source>Temporary faults a year on each km; adds to the rate.</source>
   <translation>Faltas temporárias por ano em cada km; somam-se à taxa.</translation>
  </message>
  <message>
   <source>Storm exposure</source>
   <translation>Exposição</translation>
  </message>
  <message>
   <source>How far storms affect it: 1 overhead, 0 buried.</source>
   <translation>Quanto as tempestades a afetam: 1 aérea, 0 enterrada.</translation>
  </message>
  <message>
   <source>Continuous rating, and the base of its impedance.</source>
   <translation>Potência nominal contínua, e a base de sua impedância.</translation>
  </message>
  <message>
   <source>Resistance</source>
   <translation>Resistência</translation>
  </message>
  <message>
   <source>Series resistance on its rating.</source>
   <translation>Resistência série na sua base.</translation>
  </message>
  <message>
   <source>Series reactance on its rating.</source>
   <translation>Reatância série na sua base.</translation>
  </message>
  <message>
   <source>Mean time to repair or replace it.</source>
   <translation>Tempo médio para reparar ou substituir.</translation>
  </message>
  <message>
   <source>Maintenance rate</source>
   <translation>Manutenções</translation>
  </message>
  <message>
   <source>Planned outages a year.</source>
   <translation>Desligamentos programados por ano.</translation>
  </message>
  <message>
   <source>Maintenance time</source>
   <translation>Tempo de manut.</translation>
  </message>
  <message>
   <source>Mean length of a planned outage.</source>
   <translation>Duração média de um desligamento programado.</translation>
  </message>
  <message>
   <source>Active rate</source>
   <translation>Taxa ativa</translation>
  </message>
  <message>
   <source>Its failures that are short circuits. Empty: all.</source>
   <translation>Suas falhas que são curtos-circuitos. Vazio: todas.</translation>
  </message>
  <message>
   <source>Isolation time</source>
   <translation>Isolamento</translation>
  </message>
  <message>
   <source>Until it alone is out. Empty: by the switching times.</source>
   <translation>Até que só este elemento fique fora. Vazio: pelos tempos de manobra.</translation>
  </message>
  <message>
   <source>CODI's time to find and isolate. Empty: the setting.</source>
   <translation>O tempo do CODI para localizar e isolar. Vazio: a configuração.</translation>
  </message>
  <message>
   <source>Calibration</source>
   <translation>Calibração</translation>
  </message>
  <message>
   <source>Factors on failure rates, on repair times, and on lines' rates in its zone. Empty: as its neighbours.</source>
   <translation>Fatores sobre as taxas de falha, sobre os tempos de reparo e sobre as taxas das linhas de sua zona. Vazio: como os vizinhos.</translation>
  </message>
  <message>
   <source>Switching time</source>
   <translation>Tempo de manobra</translation>
  </message>
  <message>
   <source>Time from a fault until it can be moved.</source>
   <translation>Tempo desde a falta até que possa ser manobrado.</translation>
  </message>
  <message>
   <source>Fails to operate</source>
   <translation>Falha de atuação</translation>
  </message>
  <message>
   <source>Chance, 0 to 1, that it fails to trip or, as a tie, to close.</source>
   <translation>Probabilidade, de 0 a 1, de não atuar ou, como interligação, de não fechar.</translation>
  </message>
  <message>
   <source>Series resistance.</source>
   <translation>Resistência série.</translation>
  </message>
  <message>
   <source>Series reactance. A capacitor's is negative.</source>
   <translation>Reatância série. A de um capacitor é negativa.</translation>
  </message>
  <message>
   <source>Phases</source>
   <translation>Fases</translation>
  </message>
  <message>
   <source>With one or two, every fault on it and beyond is a ground fault. Empty: 3.</source>
   <translation>Com uma ou duas, toda falta nele e a jusante é à terra. Vazio: 3.</translation>
  </message>
  <message>
   <source>Vector group</source>
   <translation>Grupo de ligação</translation>
  </message>
  <message>
   <source>Such as Dyn or YNd11. Capitals are the higher voltage. Empty: Dyn.</source>
   <translation>Como Dyn ou YNd11. As maiúsculas são a tensão mais alta. Vazio: Dyn.</translation>
  </message>
  <message>
   <source>Charging</source>
   <translation>Susceptância</translation>
  </message>
  <message>
   <source>Shunt susceptance.</source>
   <translation>Susceptância em derivação.</translation>
  </message>
  <message>
   <source>Ampacity</source>
   <translation>Ampacidade</translation>
  </message>
  <message>
   <source>Continuous current rating.</source>
   <translation>Corrente nominal contínua.</translation>
  </message>
  <message>
   <source>Purchase</source>
   <translation>Compra</translation>
  </message>
  <message>
   <source>Installed price, in the project's currency.</source>
   <translation>Preço instalado, na moeda do projeto.</translation>
  </message>
  <message>
   <source>Purchase per km</source>
   <translation>Compra por km</translation>
  </message>
  <message>
   <source>Installed price of each km; adds to the purchase.</source>
   <translation>Preço instalado de cada km; soma-se à compra.</translation>
  </message>
  <message>
   <source>Purchase per kW</source>
   <translation>Compra por kW</translation>
  </message>
  <message>
   <source>Price of each kW of rating; adds to the purchase.</source>
   <translation>Preço de cada kW de potência; soma-se à compra.</translation>
  </message>
  <message>
   <source>Purchase per kWh</source>
   <translation>Compra por kWh</translation>
  </message>
  <message>
   <source>Price of each kWh of storage; adds to the purchase.</source>
   <translation>Preço de cada kWh de armazenamento; soma-se à compra.</translation>
  </message>
  <message>
   <source>Upkeep</source>
   <translation>Custeio</translation>
  </message>
  <message>
   <source>Yearly cost of keeping it.</source>
   <translation>Custo anual de conservação.</translation>
  </message>
  <message>
   <source>Bends</source>
   <translation>Dobras</translation>
  </message>
  <message>
   <source>Points that its route passes through.</source>
   <translation>Pontos por onde passa seu traçado.</translation>
  </message>
  <message>
   <source>Offset</source>
   <translation>Deslocamento</translation>
  </message>
  <message>
   <source>Where its symbol stands, from the bus. Empty picks a free side.</source>
   <translation>Onde fica seu símbolo, a partir da barra. Vazio escolhe um lado livre.</translation>
  </message>
  <message>
   <source>The bus it is connected to.</source>
   <translation>A barra a que se conecta.</translation>
  </message>
  <message>
   <source>One end. The direction means nothing.</source>
   <translation>Uma extremidade. O sentido não importa.</translation>
  </message>
  <message>
   <source>The other end.</source>
   <translation>A outra extremidade.</translation>
  </message>
  <message>
   <source>The component type that fills empty fields.</source>
   <translation>O tipo de componente que preenche os campos vazios.</translation>
  </message>
 </context>
 <context>
  <name>core/model/study_data</name>
  <message>
   <source>damage function</source>
   <translation>função de dano</translation>
  </message>
  <message>
   <source>load level</source>
   <translation>patamar de carga</translation>
  </message>
  <message>
   <source>river transition</source>
   <translation>transição de vazão</translation>
  </message>
  <message>
   <source>common cause</source>
   <translation>causa comum</translation>
  </message>
  <message>
   <source>per kW</source>
   <translation>por kW</translation>
  </message>
  <message>
   <source>Cost of one interruption of {duration}, per kW of peak load.</source>
   <translation>Custo de uma interrupção de {duration}, por kW de carga de pico.</translation>
  </message>
  <message>
   <source>a year has 8736, 8760 or 8784 hourly values, not {count}</source>
   <translation>um ano tem 8736, 8760 ou 8784 valores horários, e não {count}</translation>
  </message>
  <message>
   <source>Basis</source>
   <translation>Referência</translation>
  </message>
  <message>
   <source>Scope</source>
   <translation>Abrangência</translation>
  </message>
  <message>
   <source>Feeder</source>
   <translation>Alimentador</translation>
  </message>
  <message>
   <source>Most interruptions</source>
   <translation>Máx. de interr.</translation>
  </message>
  <message>
   <source>Limit on SAIFI or λ.</source>
   <translation>Limite de SAIFI ou λ.</translation>
  </message>
  <message>
   <source>Most hours</source>
   <translation>Máx. de horas</translation>
  </message>
  <message>
   <source>Limit on SAIDI or U.</source>
   <translation>Limite de SAIDI ou U.</translation>
  </message>
  <message>
   <source>Most energy</source>
   <translation>Máx. de energia</translation>
  </message>
  <message>
   <source>kWh/yr</source>
   <translation>kWh/ano</translation>
  </message>
  <message>
   <source>Limit on energy not supplied.</source>
   <translation>Limite de energia não suprida.</translation>
  </message>
  <message>
   <source>Longest</source>
   <translation>Mais longa</translation>
  </message>
  <message>
   <source>Limit on a load point's DMIC.</source>
   <translation>Limite de DMIC de um ponto de carga.</translation>
  </message>
  <message>
   <source>Monthly DIC</source>
   <translation>DIC mensal</translation>
  </message>
  <message>
   <source>For compensation: a customer's most hours in a month.</source>
   <translation>Para a compensação: o máximo de horas de um consumidor em um mês.</translation>
  </message>
  <message>
   <source>Monthly FIC</source>
   <translation>FIC mensal</translation>
  </message>
  <message>
   <source>For compensation: the most interruptions in a month.</source>
   <translation>Para a compensação: o máximo de interrupções em um mês.</translation>
  </message>
  <message>
   <source>Monthly DMIC</source>
   <translation>DMIC mensal</translation>
  </message>
  <message>
   <source>For compensation: a month's longest interruption.</source>
   <translation>Para a compensação: a interrupção mais longa de um mês.</translation>
  </message>
  <message>
   <source>For compensation: the longest interruption on a critical day.</source>
   <translation>Para a compensação: a interrupção mais longa em dia crítico.</translation>
  </message>
  <message>
   <source>Share of peak</source>
   <translation>Fração do pico</translation>
  </message>
  <message>
   <source>Hours</source>
   <translation>Horas</translation>
  </message>
  <message>
   <source>Its weight among the levels.</source>
   <translation>Seu peso entre os patamares.</translation>
  </message>
  <message>
   <source>From flow</source>
   <translation>Vazão de origem</translation>
  </message>
  <message>
   <source>To flow</source>
   <translation>Vazão de destino</translation>
  </message>
  <message>
   <source>Rate</source>
   <translation>Taxa</translation>
  </message>
  <message>
   <source>How often, in a year spent in the first state.</source>
   <translation>Quantas vezes, em um ano passado no primeiro estado.</translation>
  </message>
  <message>
   <source>Function</source>
   <translation>Função</translation>
  </message>
  <message>
   <source>Hz or pu</source>
   <translation>Hz ou pu</translation>
  </message>
  <message>
   <source>The limit beyond which it starts timing.</source>
   <translation>O limite além do qual começa a temporizar.</translation>
  </message>
  <message>
   <source>Delay</source>
   <translation>Temporização</translation>
  </message>
  <message>
   <source>How long the limit must be passed before it acts.</source>
   <translation>Por quanto tempo o limite deve ser ultrapassado até a atuação.</translation>
  </message>
  <message>
   <source>Stated for</source>
   <translation>Definido para</translation>
  </message>
  <message>
   <source>A frequency pickup is scaled from this to the network's frequency.</source>
   <translation>Uma partida de frequência é convertida desta para a frequência da rede.</translation>
  </message>
  <message>
   <source>Branches</source>
   <translation>Ramos</translation>
  </message>
  <message>
   <source>How often it strikes.</source>
   <translation>Com que frequência ocorre.</translation>
  </message>
  <message>
   <source>Until all of them are back.</source>
   <translation>Até que todos voltem.</translation>
  </message>
  <message>
   <source>Branches out</source>
   <translation>Ramos fora</translation>
  </message>
  <message>
   <source>Faulted bus</source>
   <translation>Barra em falta</translation>
  </message>
  <message>
   <source>Empty: the setting.</source>
   <translation>Vazio: a configuração.</translation>
  </message>
  <message>
   <source>Step</source>
   <translation>Degrau</translation>
  </message>
  <message>
   <source>Generation lost or load added. Empty, with a generator: one unit trips.</source>
   <translation>Geração perdida ou carga acrescida. Vazio, com um gerador: uma unidade sai.</translation>
  </message>
  <message>
   <source>a date and time is written as 2025-03-31 14:05</source>
   <translation>data e hora se escrevem como 2025-03-31 14:05</translation>
  </message>
  <message>
   <source>Start</source>
   <translation>Início</translation>
  </message>
  <message>
   <source>End</source>
   <translation>Fim</translation>
  </message>
  <message>
   <source>Cause</source>
   <translation>Causa</translation>
  </message>
  <message>
   <source>Planned</source>
   <translation>Programada</translation>
  </message>
  <message>
   <source>The year, currency and source of these figures.</source>
   <translation>O ano, a moeda e a origem destes valores.</translation>
  </message>
  <message>
   <source>What it limits.</source>
   <translation>O que limita.</translation>
  </message>
  <message>
   <source>Only this feeder, or its loads.</source>
   <translation>Apenas este alimentador, ou suas cargas.</translation>
  </message>
  <message>
   <source>Only this load point.</source>
   <translation>Apenas este ponto de carga.</translation>
  </message>
  <message>
   <source>Every load's peak is multiplied by this. Empty: its average.</source>
   <translation>O pico de cada carga é multiplicado por isto. Vazio: sua média.</translation>
  </message>
  <message>
   <source>The name by which hydro plants refer to the river.</source>
   <translation>O nome pelo qual as hidrelétricas se referem ao rio.</translation>
  </message>
  <message>
   <source>The state that it leaves.</source>
   <translation>O estado de que sai.</translation>
  </message>
  <message>
   <source>The state that it enters.</source>
   <translation>O estado em que entra.</translation>
  </message>
  <message>
   <source>Under- or overfrequency (81U, 81O), under- or overvoltage (27, 59).</source>
   <translation>Sub ou sobrefrequência (81U, 81O), sub ou sobretensão (27, 59).</translation>
  </message>
  <message>
   <source>The branches that it faults.</source>
   <translation>Os ramos em que provoca falta.</translation>
  </message>
  <message>
   <source>The branches that open.</source>
   <translation>Os ramos que abrem.</translation>
  </message>
  <message>
   <source>Where a three-phase fault strikes first.</source>
   <translation>Onde ocorre antes uma falta trifásica.</translation>
  </message>
  <message>
   <source>The plant whose power falls by the step.</source>
   <translation>A usina cuja potência cai no valor do degrau.</translation>
  </message>
  <message>
   <source>The load that grows by the step.</source>
   <translation>A carga que cresce no valor do degrau.</translation>
  </message>
  <message>
   <source>When supply was lost, as 2025-03-31 14:05.</source>
   <translation>Quando o suprimento foi perdido, como 2025-03-31 14:05.</translation>
  </message>
  <message>
   <source>When it came back.</source>
   <translation>Quando voltou.</translation>
  </message>
  <message>
   <source>How many lost it.</source>
   <translation>Quantos o perderam.</translation>
  </message>
  <message>
   <source>The id of the feeder, or of the device at its head.</source>
   <translation>O id do alimentador ou do dispositivo em sua saída.</translation>
  </message>
  <message>
   <source>Any text.</source>
   <translation>Qualquer texto.</translation>
  </message>
  <message>
   <source>It was no fault, so it is left out of past indices and calibration.</source>
   <translation>Não foi uma falta, por isso fica fora dos índices passados e da calibração.</translation>
  </message>
  <message>
   <source>The hourly values of each year. In tables they stand in `series`.</source>
   <translation>Os valores horários de cada ano. Nas tabelas, ficam em `series`.</translation>
  </message>
 </context>
 <context>
  <name>core/model/validation</name>
  <message>
   <source>names the {noun} {id}, which does not exist</source>
   <translation>indica {noun} {id}, que não existe</translation>
  </message>
  <message>
   <source>has no spare capacity given, nor has any other tie, so transfer is not limited</source>
   <translation>não tem folga informada, nem qualquer outra interligação, por isso a transferência não é limitada</translation>
  </message>
  <message>
   <source>The shares of constant impedance and constant current add up to more than 1.</source>
   <translation>As frações de impedância constante e de corrente constante somam mais que 1.</translation>
  </message>
  <message>
   <source>has the same id as a {noun}</source>
   <translation>tem o mesmo id de outro elemento ({noun})</translation>
  </message>
  <message>
   <source>starts and ends at bus {to_bus}</source>
   <translation>começa e termina na barra {to_bus}</translation>
  </message>
  <message>
   <source>is at bus {at_bus}, which is not an end of {id}</source>
   <translation>está na barra {at_bus}, que não é extremidade de {id}</translation>
  </message>
  <message>
   <source>Set at_bus to {from_bus} or {to_bus}.</source>
   <translation>Mude at_bus para {from_bus} ou {to_bus}.</translation>
  </message>
  <message>
   <source>has the type {type}, which is for a {applies_to}</source>
   <translation>tem o tipo {type}, que é para {applies_to}</translation>
  </message>
  <message>
   <source>shares buses with {id}: {shared}</source>
   <translation>compartilha barras com {id}: {shared}</translation>
  </message>
  <message>
   <source>starts at {branch}, as feeder {first} does</source>
   <translation>começa em {branch}, como o alimentador {first}</translation>
  </message>
  <message>
   <source>names a {field}, but its scope is {scope}</source>
   <translation>indica {field}, mas sua abrangência é {scope}</translation>
  </message>
  <message>
   <source>Correct {name} or add that {noun}.</source>
   <translation>Corrija {name} ou insira esse elemento ({noun}).</translation>
  </message>
  <message>
   <source>shares the end of {id} at bus {at_bus} with {holder}</source>
   <translation>divide a extremidade de {id} na barra {at_bus} com {holder}</translation>
  </message>
  <message>
   <source>Enter transfer_limit_kw on the ties.</source>
   <translation>Informe transfer_limit_kw nas interligações.</translation>
  </message>
  <message>
   <source>Lower impedance_share or current_share.</source>
   <translation>Reduza impedance_share ou current_share.</translation>
  </message>
  <message>
   <source>List the branches that fail together, or delete it.</source>
   <translation>Liste os ramos que falham juntos, ou exclua-a.</translation>
  </message>
  <message>
   <source>Connect it to two different buses.</source>
   <translation>Conecte o ramo a duas barras diferentes.</translation>
  </message>
  <message>
   <source>Choose a type for a {noun}.</source>
   <translation>Escolha um tipo para {noun}.</translation>
  </message>
  <message>
   <source>Delete one, or give it another branch.</source>
   <translation>Exclua um, ou dê-lhe outro ramo.</translation>
  </message>
  <message>
   <source>Change the scope or empty {field}.</source>
   <translation>Mude a abrangência ou esvazie {field}.</translation>
  </message>
  <message>
   <source>can fail but has no repair time</source>
   <translation>pode falhar, mas não tem tempo de reparo</translation>
  </message>
  <message>
   <source>Enter repair_h.</source>
   <translation>Informe repair_h.</translation>
  </message>
  <message>
   <source>never strikes</source>
   <translation>nunca ocorre</translation>
  </message>
  <message>
   <source>Enter failure_rate.</source>
   <translation>Informe failure_rate.</translation>
  </message>
  <message>
   <source>names both a generator and a load</source>
   <translation>indica um gerador e também uma carga</translation>
  </message>
  <message>
   <source>Make it two contingencies.</source>
   <translation>Faça duas contingências.</translation>
  </message>
  <message>
   <source>An end holds one device: move or delete one.</source>
   <translation>Cada extremidade comporta um dispositivo: mova ou exclua um.</translation>
  </message>
  <message>
   <source>names no branch</source>
   <translation>não indica nenhum ramo</translation>
  </message>
  <message>
   <source>names a load but no step</source>
   <translation>indica uma carga, mas nenhum degrau</translation>
  </message>
  <message>
   <source>Enter step_kw.</source>
   <translation>Informe step_kw.</translation>
  </message>
  <message>
   <source>has a step of nothing</source>
   <translation>tem um degrau sem elemento</translation>
  </message>
  <message>
   <source>Name a generator or a load.</source>
   <translation>Indique um gerador ou uma carga.</translation>
  </message>
  <message>
   <source>disturbs nothing</source>
   <translation>não perturba nada</translation>
  </message>
  <message>
   <source>Name a branch, a bus, a generator or a load.</source>
   <translation>Indique um ramo, uma barra, um gerador ou uma carga.</translation>
  </message>
 </context>
 <context>
  <name>core/model/wiring</name>
  <message>
   <source>Converter {id}</source>
   <translation>Conversor {id}</translation>
  </message>
 </context>
 <context>
  <name>core/network/checks</name>
  <message>
   <source>If it is run open, make a device on it normally open. If it is run closed, mind that either side is taken to carry all its load, and that only the simulations count three outages at once.</source>
   <translation>Se opera aberto, torne um dispositivo dele normalmente aberto. Se opera fechado, note que se supõe que cada lado leva toda a carga, e que só as simulações contam três saídas simultâneas.</translation>
  </message>
  <message>
   <source>Load points with no supply are left out of the indices, with their {customers} customers: {ids}.</source>
   <translation>Pontos de carga sem suprimento ficam fora dos índices, com seus {customers} clientes: {ids}.</translation>
  </message>
  <message>
   <source>Connect them to a source through closed devices.</source>
   <translation>Ligue-os a uma fonte por dispositivos fechados.</translation>
  </message>
  <message>
   <source>Go on without unsupplied loads</source>
   <translation>Seguir sem as cargas sem suprimento</translation>
  </message>
  <message>
   <source>Study it under Adequacy or Security, or connect bus {bus} to a source.</source>
   <translation>Estude-a em Adequação ou Segurança, ou conecte a barra {bus} a uma fonte.</translation>
  </message>
  <message>
   <source>Connect bus {bus} to a source through closed devices.</source>
   <translation>Conecte a barra {bus} a uma fonte por dispositivos fechados.</translation>
  </message>
  <message>
   <source> Or go on without it: skip_unsupplied, or --skip-unsupplied.</source>
   <translation> Ou siga sem ela: skip_unsupplied, ou --skip-unsupplied.</translation>
  </message>
  <message>
   <source>has the id of the feeder that starts at {branch}</source>
   <translation>tem o id do alimentador que começa em {branch}</translation>
  </message>
  <message>
   <source>is supplied by generators alone</source>
   <translation>é suprida apenas por geradores</translation>
  </message>
  <message>
   <source>has no supply</source>
   <translation>não tem suprimento</translation>
  </message>
  <message>
   <source>shares bus {bus} with source {id}</source>
   <translation>divide a barra {bus} com a fonte {id}</translation>
  </message>
  <message>
   <source>Merge the two, or give each its own bus with an open tie between.</source>
   <translation>Una as duas, ou dê a cada uma sua própria barra, com uma interligação aberta entre elas.</translation>
  </message>
  <message>
   <source>Sources {id} and {id2} form a closed loop through</source>
   <translation>As fontes {id} e {id2} formam uma malha fechada por</translation>
  </message>
  <message>
   <source>A closed loop runs through</source>
   <translation>Uma malha fechada passa por</translation>
  </message>
 </context>
 <context>
  <name>core/network/components</name>
  <message>
   <source>has a failure rate per km but no length</source>
   <translation>tem taxa de falha por km, mas não tem comprimento</translation>
  </message>
  <message>
   <source>Enter repair_h, or choose a type that has one.</source>
   <translation>Informe repair_h ou escolha um tipo que o tenha.</translation>
  </message>
  <message>
   <source>Enter length_km.</source>
   <translation>Informe length_km.</translation>
  </message>
 </context>
 <context>
  <name>core/network/currents</name>
  <message>
   <source>is DC, but is joined to the AC bus {id} without a converter</source>
   <translation>é CC, mas está ligada à barra CA {id} sem conversor</translation>
  </message>
  <message>
   <source>is DC, and so makes source {id} DC, since no converter lies between them</source>
   <translation>é CC, e assim torna CC a fonte {id}, pois não há conversor entre elas</translation>
  </message>
  <message>
   <source>Put a converter between them, or set bus {bus} to DC too.</source>
   <translation>Ponha um conversor entre elas ou defina também a barra {bus} como CC.</translation>
  </message>
  <message>
   <source>Put a converter between them, or correct one.</source>
   <translation>Ponha um conversor entre elas ou corrija uma.</translation>
  </message>
  <message>
   <source>has its two sides joined by lines too, so AC meets DC without a converter</source>
   <translation>tem seus dois lados ligados também por linhas, de modo que CA encontra CC sem conversor</translation>
  </message>
  <message>
   <source>is in a DC network</source>
   <translation>está em uma rede CC</translation>
  </message>
  <message>
   <source>Use a converter instead.</source>
   <translation>Use um conversor em seu lugar.</translation>
  </message>
  <message>
   <source>Remove the line between them, or make it a converter.</source>
   <translation>Remova a linha entre eles ou transforme-a em conversor.</translation>
  </message>
 </context>
 <context>
  <name>core/network/plane</name>
  <message>
   <source>The coordinates are not degrees, as {crs} has them. Correct it in Settings.</source>
   <translation>As coordenadas não estão em graus, como pede {crs}. Corrija em Configurações.</translation>
  </message>
  <message>
   <source>The coordinate system {crs} is not known. Check it in Settings, or install pyproj.</source>
   <translation>O sistema de coordenadas {crs} é desconhecido. Confira-o em Configurações ou instale o pyproj.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/assumed_prices</name>
  <message>
   <source>The money figures rest on placeholder prices for {types}.</source>
   <translation>Os valores monetários se baseiam em preços ilustrativos para {types}.</translation>
  </message>
  <message>
   <source>Enter your own purchase and upkeep costs on these types.</source>
   <translation>Informe seus próprios custos de compra e de custeio nesses tipos.</translation>
  </message>
  <message>
   <source>The prices and effects of hardening are placeholders: {measures}.</source>
   <translation>Os preços e os efeitos dos reforços são ilustrativos: {measures}.</translation>
  </message>
  <message>
   <source>Enter your own in the table hardenings.</source>
   <translation>Informe os seus na tabela de reforços (hardenings).</translation>
  </message>
  <message>
   <source>Interruption costs are in Canadian dollars of 1987, from the built-in damage functions.</source>
   <translation>Os custos de interrupção estão em dólares canadenses de 1987, das funções de dano embutidas.</translation>
  </message>
  <message>
   <source>Set damage_cost_factor to convert them to your currency and year, or enter your own functions.</source>
   <translation>Defina damage_cost_factor para convertê-los para sua moeda e seu ano, ou informe suas próprias funções.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/calibration</name>
  <message>
   <source>Calibration by zone needs load points with a recorded FIC, and lines with lengths.</source>
   <translation>A calibração por zona exige pontos de carga com FIC apurado e linhas com comprimento.</translation>
  </message>
  <message>
   <source>Enter those, or set calibrate_by to feeder.</source>
   <translation>Informe-os, ou defina calibrate_by como feeder.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/comparison</name>
  <message>
   <source>Only some feeders are studied: what is bought for their neighbours is charged, but what those gain is not.</source>
   <translation>Só alguns alimentadores são estudados: o que se compra para os vizinhos é cobrado, mas o ganho deles não é contado.</translation>
  </message>
  <message>
   <source>In {name} some loads change feeder, so these feeders' indices are of other customers: {ids}.</source>
   <translation>Em {name} algumas cargas mudam de alimentador, e os índices destes alimentadores são de outros consumidores: {ids}.</translation>
  </message>
  <message>
   <source>Compare the system or the load points instead.</source>
   <translation>Compare o sistema ou os pontos de carga.</translation>
  </message>
  <message>
   <source>Judge the money on the whole network.</source>
   <translation>Avalie os valores na rede inteira.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/fit_findings</name>
  <message>
   <source>Set calibrate_by to feeder, unless other years bear the zones out.</source>
   <translation>Defina calibrate_by como feeder, a menos que outros anos confirmem as zonas.</translation>
  </message>
  <message>
   <source>The factors that fit now differ from those of the last calibration: {ids}.</source>
   <translation>Os fatores que se ajustam agora diferem dos da última calibração: {ids}.</translation>
  </message>
  <message>
   <source>The factors rest on a log with more customers out than there are.</source>
   <translation>Os fatores se apoiam em um registro com mais consumidores interrompidos do que existem.</translation>
  </message>
  <message>
   <source>Repair times must change many times over, to make up for all that switching does not explain: {ids}.</source>
   <translation>Os tempos de reparo precisam mudar muitas vezes, para compensar tudo o que as manobras não explicam: {ids}.</translation>
  </message>
  <message>
   <source>Check the switching times, whether ties are really used, and the unit of the past durations.</source>
   <translation>Verifique os tempos de manobra, se as interligações são de fato usadas e a unidade das durações do histórico.</translation>
  </message>
  <message>
   <source>Feeders with no outage in the log are left as they are: {idle}.</source>
   <translation>Alimentadores sem interrupções no registro ficam como estão: {idle}.</translation>
  </message>
  <message>
   <source>With no recorded DIC, repair times are left as they are: {ids}.</source>
   <translation>Sem DIC apurado, os tempos de reparo ficam como estão: {ids}.</translation>
  </message>
  <message>
   <source>With no recorded FIC, failure rates are left as they are: {ids}.</source>
   <translation>Sem FIC apurado, as taxas de falha ficam como estão: {ids}.</translation>
  </message>
  <message>
   <source>No factors from 0.001 to 1000 do.</source>
   <translation>Nenhum fator de 0,001 a 1000 o consegue.</translation>
  </message>
  <message>
   <source>Check their failure data, their protection and the source's failures.</source>
   <translation>Confira seus dados de falha, sua proteção e as falhas da fonte.</translation>
  </message>
  <message>
   <source>The model cannot reproduce the past of these feeders: {ids}.</source>
   <translation>O modelo não consegue reproduzir o histórico destes alimentadores: {ids}.</translation>
  </message>
  <message>
   <source>Lines come out repaired sooner than most devices are switched, so those switches and ties gain nothing: {ids}.</source>
   <translation>O reparo das linhas resulta mais rápido que a manobra da maioria dos dispositivos, e assim essas chaves e interligações não trazem ganho: {ids}.</translation>
  </message>
  <message>
   <source>Check the past durations, and which devices are under remote control. Then calibrate again.</source>
   <translation>Verifique as durações apuradas e quais dispositivos são telecomandados. Depois calibre de novo.</translation>
  </message>
  <message>
   <source>With no FIC by month, the rates by zone cannot be tested, and may fit mere chance.</source>
   <translation>Sem o FIC por mês, as taxas por zona não podem ser testadas e podem refletir mero acaso.</translation>
  </message>
  <message>
   <source>Failure rates must change more than tenfold to give the log: {ids}.</source>
   <translation>As taxas de falha precisam mudar mais de dez vezes para reproduzir o registro: {ids}.</translation>
  </message>
  <message>
   <source>Check the customer counts, the protection, and the years that the log covers.</source>
   <translation>Verifique os números de consumidores, a proteção e os anos que o registro cobre.</translation>
  </message>
  <message>
   <source>Failure rates must change more than tenfold to give the records: {ids}.</source>
   <translation>As taxas de falha precisam mudar mais de dez vezes para dar os valores apurados: {ids}.</translation>
  </message>
  <message>
   <source>Check the protection, and whether outages of the supply are in the model.</source>
   <translation>Verifique a proteção e se as falhas do suprimento estão no modelo.</translation>
  </message>
  <message>
   <source>Feeders with no recorded interruption are left as they are: {idle}.</source>
   <translation>Alimentadores sem interrupção apurada ficam como estão: {idle}.</translation>
  </message>
  <message>
   <source>Nothing on them can fail.</source>
   <translation>Nada neles pode falhar.</translation>
  </message>
  <message>
   <source>Enter failure data, or fill it in.</source>
   <translation>Informe os dados de falha, ou preencha-os com valores típicos.</translation>
  </message>
  <message>
   <source>Their mean interruption is too short to count as sustained.</source>
   <translation>Sua interrupção média é curta demais para contar como sustentada.</translation>
  </message>
  <message>
   <source>Check the unit of the durations.</source>
   <translation>Verifique a unidade das durações.</translation>
  </message>
  <message>
   <source>Outages from outside them alone are more frequent.</source>
   <translation>Só as interrupções de origem externa já são mais frequentes.</translation>
  </message>
  <message>
   <source>Lower the failure rates of their supply.</source>
   <translation>Reduza as taxas de falha do seu suprimento.</translation>
  </message>
  <message>
   <source>Outages of their supply, and switching, take longer even with the shortest repairs.</source>
   <translation>As falhas do suprimento e as manobras já duram mais, mesmo com os reparos mais curtos.</translation>
  </message>
  <message>
   <source>Shorten the supply's repair times, or the switching times.</source>
   <translation>Reduza os tempos de reparo do suprimento, ou os tempos de manobra.</translation>
  </message>
  <message>
   <source>Switching ends all their interruptions sooner.</source>
   <translation>A manobra encerra mais cedo todas as suas interrupções.</translation>
  </message>
  <message>
   <source>Lengthen the switching times.</source>
   <translation>Aumente os tempos de manobra.</translation>
  </message>
  <message>
   <source>On held-out months, rates by zone forecast no better than the feeder's mean or one factor.</source>
   <translation>Nos meses de teste, as taxas por zona não preveem melhor que a média do alimentador ou um único fator.</translation>
  </message>
  <message>
   <source>Calibrating replaces the old ones.</source>
   <translation>Calibrar substitui os antigos.</translation>
  </message>
  <message>
   <source>Correct the log or the customer counts first.</source>
   <translation>Corrija antes o registro ou os números de consumidores.</translation>
  </message>
  <message>
   <source>Use a longer log.</source>
   <translation>Use um registro mais longo.</translation>
  </message>
  <message>
   <source>Enter recorded_duration_h.</source>
   <translation>Informe recorded_duration_h.</translation>
  </message>
  <message>
   <source>Enter recorded_frequency.</source>
   <translation>Informe recorded_frequency.</translation>
  </message>
  <message>
   <source>Enter the mean of several years' records.</source>
   <translation>Informe a média dos valores apurados em vários anos.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/grading/reasons</name>
  <message>
   <source>Carries a peak load of {current} A.</source>
   <translation>Conduz uma carga de ponta de {current} A.</translation>
  </message>
  <message>
   <source>Waits for {id} at {current} A.</source>
   <translation>Espera por {id} em {current} A.</translation>
  </message>
  <message>
   <source>Outlasts the fast shots above it.</source>
   <translation>Suporta as operações rápidas a montante.</translation>
  </message>
  <message>
   <source>Carries the plants' output of {current} A.</source>
   <translation>Conduz a geração das usinas, de {current} A.</translation>
  </message>
  <message>
   <source>No generic link will do: none carries {current} A with the load margin.</source>
   <translation>Nenhum elo genérico serve: nenhum conduz {current} A com a margem de carga.</translation>
  </message>
  <message>
   <source>No generic link will do: none carries its transformer's rated {current} A and its inrush.</source>
   <translation>Nenhum elo genérico serve: nenhum conduz os {current} A nominais do seu transformador e a corrente de energização.</translation>
  </message>
  <message>
   <source>No generic link will do: none both carries its load and sees a fault of {current} A with the margin.</source>
   <translation>Nenhum elo genérico serve: nenhum conduz a sua carga e também enxerga uma falta de {current} A com a margem.</translation>
  </message>
  <message>
   <source>No generic link will do: none both sees its own faults and waits for the devices below it.</source>
   <translation>Nenhum elo genérico serve: nenhum enxerga as suas próprias faltas e também espera pelos dispositivos a jusante.</translation>
  </message>
  <message>
   <source>No generic link will do: none both sees its own faults and outlasts the fast shots above it.</source>
   <translation>Nenhum elo genérico serve: nenhum enxerga as suas próprias faltas e também suporta as operações rápidas a montante.</translation>
  </message>
  <message>
   <source>The smallest generic link.</source>
   <translation>O menor elo genérico.</translation>
  </message>
  <message>
   <source>Carries its transformer's rated {current} A and its inrush.</source>
   <translation>Conduz os {current} A nominais do seu transformador e a corrente de energização.</translation>
  </message>
  <message>
   <source>Sees faults from {current} A.</source>
   <translation>Enxerga faltas a partir de {current} A.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/grading/suggest</name>
  <message>
   <source>These fuses keep their links, which have no known curve to grade by: {ids}.</source>
   <translation>Estes fusíveis mantêm seus elos, que não têm curva conhecida para a coordenação: {ids}.</translation>
  </message>
  <message>
   <source>Enter the links in the table of curves, or ask for these devices' settings by choosing them.</source>
   <translation>Informe os elos na tabela de curvas ou escolha estes dispositivos ao pedir os ajustes.</translation>
  </message>
  <message>
   <source>No coordinated choice was found. {problem}</source>
   <translation>Não foi encontrada uma escolha coordenada. {problem}</translation>
  </message>
  <message>
   <source>Accept the blinks, or let both devices save fuses, or neither.</source>
   <translation>Aceite as piscadas, ou faça os dois dispositivos preservarem fusíveis, ou nenhum.</translation>
  </message>
  <message>
   <source>There is no device {ids}.</source>
   <translation>Não existe o dispositivo {ids}.</translation>
  </message>
  <message>
   <source>Check its id.</source>
   <translation>Confira o id.</translation>
  </message>
  <message>
   <source>Accept it, stop saving fuses there, or use a sectionalizer or recloser instead of the fuse.</source>
   <translation>Aceite, deixe de preservar fusíveis ali, ou use um seccionalizador ou religador em vez do fusível.</translation>
  </message>
  <message>
   <source>Move, add or remove a device, use a recloser instead of a fuse, or enter another link or curve.</source>
   <translation>Mova, acrescente ou retire um dispositivo, use um religador em vez de um fusível, ou informe outro elo ou curva.</translation>
  </message>
  <message>
   <source>Suggest settings for the devices around it too.</source>
   <translation>Sugira ajustes também para os dispositivos vizinhos.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/history</name>
  <message>
   <source>Outages interrupt more customers than there are ({count}): that of {start} has {customers}, where {scope} has {served:.0f}.</source>
   <translation>Há interrupções com mais consumidores do que existem ({count}): a de {start} tem {customers}, e {scope} tem {served:.0f}.</translation>
  </message>
  <message>
   <source>Check the loads' customer counts, and that the log is of this network.</source>
   <translation>Verifique os números de consumidores das cargas e se o registro é desta rede.</translation>
  </message>
  <message>
   <source>There is no outage log, and no load point has a recorded FIC or DIC.</source>
   <translation>Não há registro de interrupções, e nenhum ponto de carga tem FIC ou DIC apurado.</translation>
  </message>
  <message>
   <source>Import a log with the columns start, end, customers, feeder and cause, or enter the records.</source>
   <translation>Importe um registro com as colunas início, fim, clientes, alimentador e causa, ou informe os valores apurados.</translation>
  </message>
  <message>
   <source>Outages of feeders that the network lacks count for the system only: {strays}.</source>
   <translation>Interrupções de alimentadores que a rede não tem contam só para o sistema: {strays}.</translation>
  </message>
  <message>
   <source>The log covers only {years:.2g} years, so its yearly figures are rough.</source>
   <translation>O registro abrange apenas {years:.2g} anos, por isso seus valores anuais são grosseiros.</translation>
  </message>
  <message>
   <source>No customer has a supply, so there are no indices.</source>
   <translation>Nenhum consumidor tem suprimento, por isso não há índices.</translation>
  </message>
  <message>
   <source>Add a source, lines and a load.</source>
   <translation>Insira uma fonte, linhas e uma carga.</translation>
  </message>
  <message>
   <source>The feeders are: {members}.</source>
   <translation>Os alimentadores são: {members}.</translation>
  </message>
  <message>
   <source>If it covers more, enter log_years.</source>
   <translation>Se abrange mais, informe log_years.</translation>
  </message>
  <message>
   <source>has a time zone at one end only</source>
   <translation>tem fuso horário em apenas um dos extremos</translation>
  </message>
  <message>
   <source>Give it at both or neither.</source>
   <translation>Informe-o nos dois ou em nenhum.</translation>
  </message>
  <message>
   <source>the system</source>
   <translation>o sistema</translation>
  </message>
  <message>
   <source>ends before it starts</source>
   <translation>termina antes de começar</translation>
  </message>
 </context>
 <context>
  <name>core/planning/method_comparison</name>
  <message>
   <source>Single faults, and pairs on loops. Protection and ties may fail; each device moves in its own time.</source>
   <translation>Faltas simples, e pares nos anéis. Proteção e interligações podem falhar; cada dispositivo manobra no seu tempo.</translation>
  </message>
  <message>
   <source>Protection and ties never fail, which lowers λ. One locating time replaces switching and adds to repairs.</source>
   <translation>Proteção e interligações nunca falham, o que reduz λ. Um só tempo de localização substitui as manobras e se soma aos reparos.</translation>
  </message>
  <message>
   <source>No ties or islands. Each device that does not clear adds fixed times, mostly raising U.</source>
   <translation>Sem interligações nem ilhas. Cada dispositivo que não atua acrescenta tempos fixos, elevando sobretudo U.</translation>
  </message>
  <message>
   <source>Adds overlaps of two outages and maintenance. Uses isolation times, and one stuck device at a time.</source>
   <translation>Acrescenta sobreposições de duas saídas e manutenção. Usa tempos de isolamento e um dispositivo travado por vez.</translation>
  </message>
  <message>
   <source>Drawn times, and faults that overlap: they count once, but can spoil a tie or wait for a crew.</source>
   <translation>Tempos sorteados e faltas sobrepostas: contam uma vez, mas podem anular uma interligação ou esperar por equipe.</translation>
  </message>
  <message>
   <source>Sampled states, with faults together but not by storms. Load that breaks limits is cut.</source>
   <translation>Estados amostrados, com faltas simultâneas, mas não por tempestades. A carga que viola limites é cortada.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/placement/alternatives</name>
  <message>
   <source>Placed at {places_text}.</source>
   <translation>Alocados em {places_text}.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/placement/places</name>
  <message>
   <source>The type {id} is not for a device.</source>
   <translation>O tipo {id} não é de dispositivo.</translation>
  </message>
  <message>
   <source>Rename it.</source>
   <translation>Renomeie-o.</translation>
  </message>
  <message>
   <source>There is no line or line end {name!r} to exclude.</source>
   <translation>Não existe a linha ou extremidade {name!r} para excluir.</translation>
  </message>
  <message>
   <source>Give LINE or LINE@BUS.</source>
   <translation>Informe LINHA ou LINHA@BARRA.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/placement/search</name>
  <message>
   <source>The type {type} has no price.</source>
   <translation>O tipo {type} não tem preço.</translation>
  </message>
  <message>
   <source>Enter its purchase_cost.</source>
   <translation>Informe seu purchase_cost.</translation>
  </message>
  <message>
   <source>No line has a free end that may take a device.</source>
   <translation>Nenhuma linha tem extremidade livre que possa receber um dispositivo.</translation>
  </message>
  <message>
   <source>Exclude fewer lines.</source>
   <translation>Vete menos linhas.</translation>
  </message>
  <message>
   <source>The type {type} can fail but has no repair time.</source>
   <translation>O tipo {type} pode falhar, mas não tem tempo de reparo.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/placement/tie_paths</name>
  <message>
   <source>A tie would feed load, or feed backwards, through the fuses at {places}.</source>
   <translation>Uma interligação alimentaria carga, ou alimentaria em sentido inverso, através dos fusíveis em {places}.</translation>
  </message>
  <message>
   <source>Put reclosers there, or make a plan, which keeps fuses off the paths of ties.</source>
   <translation>Ponha religadores ali, ou faça um plano, que mantém os fusíveis fora do caminho das interligações.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/plans/catalogue</name>
  <message>
   <source>Exclude fewer lines, or allow more than fuses, which may not stand where a tie feeds.</source>
   <translation>Exclua menos linhas, ou permita mais que fusíveis, que não podem ficar onde uma interligação alimenta.</translation>
  </message>
  <message>
   <source>No device can be automated: each is a fuse, or as quick as a remote switch already.</source>
   <translation>Nenhum dispositivo pode ser automatizado: todos são fusíveis ou já são tão rápidos quanto uma chave telecomandada.</translation>
  </message>
  <message>
   <source>Check the switching times.</source>
   <translation>Verifique os tempos de manobra.</translation>
  </message>
  <message>
   <source>No new tie was tried: none is listed, and no two feeders pass close on the map.</source>
   <translation>Nenhuma nova interligação foi testada: não há nenhuma listada, nem dois alimentadores próximos no mapa.</translation>
  </message>
  <message>
   <source>List routes in the table candidate_ties, or give the buses map_x and map_y, or raise tie_reach_km.</source>
   <translation>Liste traçados na tabela candidate_ties, informe map_x e map_y nas barras ou aumente tie_reach_km.</translation>
  </message>
  <message>
   <source>No open point can move: no tie has a closed switch on its loop that could take its place.</source>
   <translation>Nenhum ponto de abertura pode mudar: nenhuma interligação tem em seu anel uma chave fechada que possa substituí-la.</translation>
  </message>
  <message>
   <source>Add ties or switches.</source>
   <translation>Adicione interligações ou chaves.</translation>
  </message>
  <message>
   <source>No line can be hardened: that needs an overhead line with a length and a failure rate, and a measure.</source>
   <translation>Nenhuma linha pode ser reforçada: é preciso uma linha aérea com comprimento e taxa de falha, e uma medida de reforço.</translation>
  </message>
  <message>
   <source>Check the lines, and the table hardenings.</source>
   <translation>Verifique as linhas e a tabela de reforços (hardenings).</translation>
  </message>
 </context>
 <context>
  <name>core/planning/plans/caveats</name>
  <message>
   <source>Other links or curves for the devices around them, or smaller margins, may make room.</source>
   <translation>Outros elos ou curvas nos dispositivos vizinhos, ou margens menores, podem abrir espaço.</translation>
  </message>
  <message>
   <source>In the plan some loads change feeder ({loads}), so these feeders' indices are of other customers: {ids}.</source>
   <translation>No plano, algumas cargas mudam de alimentador ({loads}), então os indicadores destes alimentadores são de outros consumidores: {ids}.</translation>
  </message>
  <message>
   <source>Moves for which no coordinated settings exist are not made: {moves}.</source>
   <translation>Ações para as quais não há ajustes coordenados não são feitas: {moves}.</translation>
  </message>
  <message>
   <source>No coordinated settings exist for these combinations, though some of their moves may be made: {moves}.</source>
   <translation>Não há ajustes coordenados para estas combinações, embora algumas de suas ações possam ser feitas: {moves}.</translation>
  </message>
  <message>
   <source>After such a refusal, like moves in the same section or of the same tie were not tried.</source>
   <translation>Após uma recusa dessas, ações semelhantes na mesma seção ou da mesma interligação não foram testadas.</translation>
  </message>
  <message>
   <source>Moved open points put more load on branches with no rating, so their loading is not checked: {ids}.</source>
   <translation>Os pontos de abertura mudados põem mais carga em ramos sem capacidade informada, cujo carregamento não é verificado: {ids}.</translation>
  </message>
  <message>
   <source>The plan holds each load to the limits of the feeder that it is on today. By the feeders as they would then be, these miss a target: {ids}.</source>
   <translation>O plano aplica a cada carga os limites do alimentador em que ela está hoje. Pelos alimentadores como ficariam, estes descumprem uma meta: {ids}.</translation>
  </message>
  <message>
   <source>New ties would feed through fuses that are there today: {ids}.</source>
   <translation>As novas interligações alimentariam através de fusíveis já existentes: {ids}.</translation>
  </message>
  <message>
   <source>Check that their links carry the load that is transferred, or replace them.</source>
   <translation>Verifique se os elos suportam a carga transferida, ou substitua-os.</translation>
  </message>
  <message>
   <source>To leave room for new devices, the plan changes the settings of {ids}.</source>
   <translation>Para abrir espaço aos novos dispositivos, o plano altera os ajustes de {ids}.</translation>
  </message>
  <message>
   <source>Check them against the limits of the equipment, and against the relays further up.</source>
   <translation>Confira-os com os limites dos equipamentos e com os relés mais a montante.</translation>
  </message>
  <message>
   <source>{share:.0f} % of the plan's gain comes through ties, which are taken to carry any load.</source>
   <translation>{share:.0f} % do ganho do plano vem de interligações, que se supõe suportarem qualquer carga.</translation>
  </message>
  <message>
   <source>To give the ties limits, change the setting transfer.</source>
   <translation>Para dar limites às interligações, mude a configuração transfer.</translation>
  </message>
  <message>
   <source>Open points are moved with no check of voltage or loading, since the power flow cannot be run.</source>
   <translation>Os pontos de abertura são mudados sem verificar tensão nem carregamento, pois o fluxo de potência não pode ser calculado.</translation>
  </message>
  <message>
   <source>New ties are taken to carry any load.</source>
   <translation>Supõe-se que as novas interligações suportam qualquer carga.</translation>
  </message>
  <message>
   <source>Ties found on the map run in a straight line, whatever lies between.</source>
   <translation>As interligações encontradas no mapa seguem em linha reta, haja o que houver no caminho.</translation>
  </message>
  <message>
   <source>Only some feeders are studied: what the plan does to their neighbours' customers is not counted.</source>
   <translation>Só alguns alimentadores são estudados: o efeito do plano nos consumidores dos vizinhos não é contado.</translation>
  </message>
  <message>
   <source>Reinforce the feeder that would take the load.</source>
   <translation>Reforce o alimentador que receberia a carga.</translation>
  </message>
  <message>
   <source>Open points are not moved where the power flow could not check them: {moves}. {reason}</source>
   <translation>Pontos de abertura não são mudados onde o fluxo de potência não pôde verificá-los: {moves}. {reason}</translation>
  </message>
  <message>
   <source>Open points are not moved where the tie lacks the spare capacity: {moves}.</source>
   <translation>Pontos de abertura não são mudados onde falta folga à interligação: {moves}.</translation>
  </message>
  <message>
   <source>Open points are not moved where a voltage would leave its band: {moves}.</source>
   <translation>Pontos de abertura não são mudados onde uma tensão sairia da faixa: {moves}.</translation>
  </message>
  <message>
   <source>Open points are not moved where a branch would pass its rating: {moves}.</source>
   <translation>Pontos de abertura não são mudados onde um ramo excederia sua capacidade: {moves}.</translation>
  </message>
  <message>
   <source>In the plan: {note}</source>
   <translation>No plano: {note}</translation>
  </message>
  <message>
   <source>New protective devices are taken to coordinate with the others, which have no curves to check.</source>
   <translation>Supõe-se que os novos dispositivos de proteção se coordenam com os demais, que não têm curvas a verificar.</translation>
  </message>
  <message>
   <source>Enter or suggest the devices' settings, or limit the reclosers with most_in_series.</source>
   <translation>Informe ou sugira os ajustes dos dispositivos, ou limite os religadores com most_in_series.</translation>
  </message>
  <message>
   <source>New ties with no spare capacity given are taken to carry any load.</source>
   <translation>Supõe-se que as novas interligações sem folga informada suportam qualquer carga.</translation>
  </message>
  <message>
   <source>To try one, make it in an alternative.</source>
   <translation>Para testar uma, faça-a em uma alternativa.</translation>
  </message>
  <message>
   <source>Enter ampacity_a on the lines, or rating_kva on transformers.</source>
   <translation>Informe ampacity_a nas linhas, ou rating_kva nos transformadores.</translation>
  </message>
  <message>
   <source>Review those targets, or leave open-point out.</source>
   <translation>Revise essas metas, ou deixe open-point de fora.</translation>
  </message>
  <message>
   <source>Run the power flow to see what it lacks.</source>
   <translation>Calcule o fluxo de potência para ver o que falta.</translation>
  </message>
  <message>
   <source>Limit transfer by capacity or by power flow.</source>
   <translation>Limite a transferência por capacidade ou por fluxo de potência.</translation>
  </message>
  <message>
   <source>Survey them, and list the real routes in candidate_ties.</source>
   <translation>Faça o levantamento em campo e liste os traçados reais em candidate_ties.</translation>
  </message>
  <message>
   <source>Compare its alternative on the whole network.</source>
   <translation>Compare a alternativa dele na rede inteira.</translation>
  </message>
  <message>
   <source>List them in candidate_ties, with transfer_limit_kw.</source>
   <translation>Liste-as em candidate_ties, com transfer_limit_kw.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/plans/equipment</name>
  <message>
   <source>There is no type {type} for a {noun}.</source>
   <translation>Não há tipo {type} para {noun}.</translation>
  </message>
  <message>
   <source>Enter its purchase cost, or leave that move out of the plan.</source>
   <translation>Informe o custo de compra ou deixe essa ação fora do plano.</translation>
  </message>
  <message>
   <source>Add or rename it under the component types, or name another.</source>
   <translation>Adicione-o ou renomeie-o nos tipos de componente, ou indique outro.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/plans/objectives</name>
  <message>
   <source>A plan cannot aim at max_interruption_h, since only a simulation gives the longest interruption: {ids}.</source>
   <translation>Um plano não pode visar max_interruption_h, pois só uma simulação dá a interrupção mais longa: {ids}.</translation>
  </message>
  <message>
   <source>Limit the frequency, duration or energy too, and check the plan by the sequential method.</source>
   <translation>Limite também a frequência, a duração ou a energia, e verifique o plano pelo método sequencial.</translation>
  </message>
  <message>
   <source>Enter limits in the table targets, or choose an index as the objective and give it a target.</source>
   <translation>Informe limites na tabela de metas, ou escolha um índice como objetivo e dê-lhe uma meta.</translation>
  </message>
  <message>
   <source>No load has a monthly charge and limits, so there is no compensation to lower.</source>
   <translation>Nenhuma carga tem encargo mensal e limites, então não há compensação a reduzir.</translation>
  </message>
  <message>
   <source>No target applies to this network.</source>
   <translation>Nenhuma meta se aplica a esta rede.</translation>
  </message>
  <message>
   <source>Enter monthly_charge, in the settings or on the loads.</source>
   <translation>Informe monthly_charge nas configurações ou nas cargas.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/plans/result</name>
  <message>
   <source>plan {money}</source>
   <translation>plano {money}</translation>
  </message>
 </context>
 <context>
  <name>core/planning/plans/study</name>
  <message>
   <source>No plan was found that meets the target. The one recommended comes nearest.</source>
   <translation>Não foi encontrado um plano que cumpra a meta. O recomendado é o que mais se aproxima.</translation>
  </message>
  <message>
   <source>The search stopped at {count} moves.</source>
   <translation>A busca parou em {count} ações.</translation>
  </message>
  <message>
   <source>Only some of the open points at a new switch, or of a new tie, were tried.</source>
   <translation>Só alguns dos pontos de abertura em chave nova, ou de interligação nova, foram testados.</translation>
  </message>
  <message>
   <source>Allow more money, more moves or more kinds of move.</source>
   <translation>Permita mais dinheiro, mais ações ou mais tipos de ação.</translation>
  </message>
  <message>
   <source>Raise plan_count to go further.</source>
   <translation>Aumente plan_count para ir além.</translation>
  </message>
  <message>
   <source>Study fewer feeders, ties or kinds of move.</source>
   <translation>Estude menos alimentadores, interligações ou tipos de ação.</translation>
  </message>
  <message>
   <source>other points of the front</source>
   <translation>outros pontos da fronteira</translation>
  </message>
  <message>
   <source>the recommended plan</source>
   <translation>o plano recomendado</translation>
  </message>
 </context>
 <context>
  <name>core/planning/plans/ties</name>
  <message>
   <source>joins buses of different voltages or kinds of current</source>
   <translation>liga barras de tensões ou tipos de corrente diferentes</translation>
  </message>
  <message>
   <source>has no length, and its buses are not on the map</source>
   <translation>não tem comprimento, e suas barras não estão no mapa</translation>
  </message>
  <message>
   <source>Or leave ties out of the plan.</source>
   <translation>Ou deixe as interligações fora do plano.</translation>
  </message>
  <message>
   <source>Choose two buses of one level.</source>
   <translation>Escolha duas barras do mesmo nível.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/plans/wording</name>
  <message>
   <source>Reclosers</source>
   <translation>Religadores</translation>
  </message>
  <message>
   <source>Fuses</source>
   <translation>Fusíveis</translation>
  </message>
  <message>
   <source>Sectionalizers</source>
   <translation>Seccionalizadores</translation>
  </message>
  <message>
   <source>Switches</source>
   <translation>Chaves</translation>
  </message>
  <message>
   <source>Remote switches</source>
   <translation>Chaves telecomandadas</translation>
  </message>
  <message>
   <source>Breakers</source>
   <translation>Disjuntores</translation>
  </message>
  <message>
   <source>Ties</source>
   <translation>Interligações</translation>
  </message>
  <message>
   <source>Open points</source>
   <translation>Pontos de abertura</translation>
  </message>
  <message>
   <source>automation</source>
   <translation>automação</translation>
  </message>
  <message>
   <source>new tie</source>
   <translation>nova interligação</translation>
  </message>
  <message>
   <source>open point moved</source>
   <translation>ponto de abertura mudado</translation>
  </message>
  <message>
   <source>{km} km of {measure}</source>
   <translation>{km} km de {measure}</translation>
  </message>
  <message>
   <source>Harden {km} km by {measure}: {lines}</source>
   <translation>Reforçar {km} km com {measure}: {lines}</translation>
  </message>
  <message>
   <source>Automate {kind} {id}</source>
   <translation>Automatizar {kind} {id}</translation>
  </message>
  <message>
   <source>Close {closes} and open {opens}</source>
   <translation>Fechar {closes} e abrir {opens}</translation>
  </message>
  <message>
   <source>Add a {kind} on {branch} at {bus}</source>
   <translation>Instalar {kind} em {branch}, junto a {bus}</translation>
  </message>
  <message>
   <source>Build a tie of {km} km from {first}, with a remote switch at {second}</source>
   <translation>Construir uma interligação de {km} km a partir de {first}, com chave telecomandada em {second}</translation>
  </message>
  <message>
   <source>Build a tie of {km} km from {first}, with a switch at {second}</source>
   <translation>Construir uma interligação de {km} km a partir de {first}, com chave em {second}</translation>
  </message>
 </context>
 <context>
  <name>core/planning/purchases</name>
  <message>
   <source>Alternative {name} buys {unpriced} with no price, so its investment is too low.</source>
   <translation>A alternativa {name} compra {unpriced} sem preço, por isso seu investimento está subestimado.</translation>
  </message>
  <message>
   <source>Enter purchase_cost on each, or on its type. A price per km, kW or kWh needs that size too.</source>
   <translation>Informe purchase_cost em cada um, ou no seu tipo. Um preço por km, kW ou kWh exige também essa grandeza.</translation>
  </message>
  <message>
   <source>Enter the price of sources and capacitors as the alternative's other_investment.</source>
   <translation>Informe o preço de fontes e capacitores como other_investment da alternativa.</translation>
  </message>
  <message>
   <source>Alternative {name} pays their type's price only once for plants of several units: {plants}.</source>
   <translation>A alternativa {name} paga o preço do tipo uma só vez por usinas de várias unidades: {plants}.</translation>
  </message>
  <message>
   <source>Enter the whole plant's purchase_cost, or a price per kW or kWh.</source>
   <translation>Informe o purchase_cost da usina inteira, ou um preço por kW ou kWh.</translation>
  </message>
  <message>
   <source>Alternative {name} upgrades {elements} at no cost, so its investment is too low.</source>
   <translation>A alternativa {name} melhora {elements} sem custo, por isso seu investimento está baixo demais.</translation>
  </message>
  <message>
   <source>In the alternative, enter a new purchase_cost on each, or its other_investment.</source>
   <translation>Na alternativa, informe um novo purchase_cost em cada um, ou o other_investment dela.</translation>
  </message>
  <message>
   <source>Alternative {name} pays no more than {other} for a larger {plants}, so its investment is too low.</source>
   <translation>A alternativa {name} não paga mais que {other} por {plants} de maior porte, por isso seu investimento está baixo demais.</translation>
  </message>
  <message>
   <source>Alternative {name} is charged for the remote control of {ids}, besides its other investment.</source>
   <translation>A alternativa {name} paga o telecomando de {ids}, além de seu outro investimento.</translation>
  </message>
  <message>
   <source>If that investment includes it, take it out.</source>
   <translation>Se esse investimento o inclui, retire-o.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/record_findings</name>
  <message>
   <source>Load points with no record, which have {share:.3g} % of the customers, are left out: {ids}.</source>
   <translation>Pontos de carga sem valores apurados, com {share:.3g} % dos consumidores, ficam de fora: {ids}.</translation>
  </message>
  <message>
   <source>FIC by month does not have twelve values, and is left out: {ids}.</source>
   <translation>O FIC por mês não tem doze valores e fica de fora: {ids}.</translation>
  </message>
  <message>
   <source>FIC by month does not add up to the recorded FIC, which is used: {ids}.</source>
   <translation>A soma do FIC por mês difere do FIC apurado, que é o usado: {ids}.</translation>
  </message>
  <message>
   <source>The recorded DIC is longer than a year, or comes with no interruption: {ids}.</source>
   <translation>O DIC apurado é maior que um ano, ou vem sem nenhuma interrupção: {ids}.</translation>
  </message>
  <message>
   <source>Interruptions are recorded with a DIC of 0, so DEC reads too low: {ids}.</source>
   <translation>Há interrupções apuradas com DIC de 0, e por isso o DEC fica baixo demais: {ids}.</translation>
  </message>
  <message>
   <source>Enter their recorded_duration_h, or leave it empty.</source>
   <translation>Informe o recorded_duration_h delas, ou deixe-o vazio.</translation>
  </message>
  <message>
   <source>Enter theirs, with 0 for no interruption.</source>
   <translation>Informe os deles, com 0 para nenhuma interrupção.</translation>
  </message>
  <message>
   <source>Enter one for each month.</source>
   <translation>Informe um para cada mês.</translation>
  </message>
  <message>
   <source>Check the records and their units.</source>
   <translation>Verifique os valores apurados e suas unidades.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/sensitivity</name>
  <message>
   <source>All failure rates</source>
   <translation>Todas as taxas de falha</translation>
  </message>
  <message>
   <source>Line failure rates</source>
   <translation>Falhas de linhas</translation>
  </message>
  <message>
   <source>Line repair times</source>
   <translation>Reparo de linhas</translation>
  </message>
  <message>
   <source>Transformer failure rates</source>
   <translation>Falhas de transformadores</translation>
  </message>
  <message>
   <source>Transformer repair times</source>
   <translation>Reparo de transformadores</translation>
  </message>
  <message>
   <source>Device and bus failure rates</source>
   <translation>Falhas de dispositivos e barras</translation>
  </message>
  <message>
   <source>Device and bus repair times</source>
   <translation>Reparo de dispositivos e barras</translation>
  </message>
  <message>
   <source>Source failure rates</source>
   <translation>Falhas de fontes</translation>
  </message>
  <message>
   <source>Common cause rates</source>
   <translation>Taxas de causa comum</translation>
  </message>
  <message>
   <source>Temporary fault rates</source>
   <translation>Faltas temporárias</translation>
  </message>
  <message>
   <source>Failures to operate</source>
   <translation>Falhas de atuação</translation>
  </message>
  <message>
   <source>Spare capacity of ties</source>
   <translation>Folga das interligações</translation>
  </message>
  <message>
   <source>Size of generators</source>
   <translation>Porte dos geradores</translation>
  </message>
  <message>
   <source>Generator failure rates</source>
   <translation>Falhas de geradores</translation>
  </message>
  <message>
   <source>Inertia</source>
   <translation>Inércia</translation>
  </message>
  <message>
   <source>This network has no input {name!r} to vary.</source>
   <translation>Esta rede não tem o dado {name!r} para variar.</translation>
  </message>
  <message>
   <source>A factor is out of range.</source>
   <translation>Um fator está fora da faixa.</translation>
  </message>
  <message>
   <source>Enter numbers from 0 to 1000.</source>
   <translation>Informe números de 0 a 1000.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/sizing/caveats</name>
  <message>
   <source>The design was not checked in the transient simulator. {reason}</source>
   <translation>A solução não foi verificada no simulador de transitórios. {reason}</translation>
  </message>
  <message>
   <source>Sizing follows islands hour by hour, by adequacy. The project's islanding is {level} ({time}), so its other studies give other indices.</source>
   <translation>O dimensionamento acompanha as ilhas hora a hora, por adequação. O ilhamento do projeto é {level} ({time}), então seus outros estudos dão outros índices.</translation>
  </message>
  <message>
   <source>Making an alternative of a design gives the project the islanding of this study.</source>
   <translation>Criar uma alternativa de uma solução dá ao projeto o ilhamento deste estudo.</translation>
  </message>
  <message>
   <source>The transient simulator found no solution for some islandings, in {count} of the {total} designs that it ran. Those count as lost, though the island may hold, so a cheaper design may do.</source>
   <translation>O simulador de transitórios não conseguiu resolver alguns ilhamentos, em {count} das {total} soluções que simulou. Esses casos contam como perda, embora a ilha possa se manter; assim, uma solução mais barata pode bastar.</translation>
  </message>
  <message>
   <source>Check the relays and impedances. Loads of constant power are the hardest to solve: see impedance_share and current_share.</source>
   <translation>Verifique os relés e as impedâncias. Cargas de potência constante são as mais difíceis de resolver: veja impedance_share e current_share.</translation>
  </message>
  <message>
   <source>The island behind {device} also holds loads outside {name}, which the plants must carry too: {loads}.</source>
   <translation>A ilha a jusante de {device} também contém cargas fora de {name}, que as usinas também devem suprir: {loads}.</translation>
  </message>
  <message>
   <source>Some loads of {name} are in no island with bus {bus}, so the new plants cannot carry them: {loads}.</source>
   <translation>Algumas cargas de {name} não ficam em nenhuma ilha com a barra {bus}, então as novas usinas não podem supri-las: {loads}.</translation>
  </message>
  <message>
   <source>Any new sun follows the built-in weather, from three sites in the United States.</source>
   <translation>Toda nova geração solar segue o clima embutido, de três locais dos Estados Unidos.</translation>
  </message>
  <message>
   <source>The plants are sized for at most {seen} kW, though the loads' peaks add up to {peak} kW.</source>
   <translation>As usinas são dimensionadas para no máximo {seen} kW, embora os picos das cargas somem {peak} kW.</translation>
  </message>
  <message>
   <source>Each new firm unit is taken to fail {failure_rate:g} times a year, for {repair_h:g} h.</source>
   <translation>Supõe-se que cada nova unidade firme falhe {failure_rate:g} vezes por ano, por {repair_h:g} h.</translation>
  </message>
  <message>
   <source>No failures are counted for the new plants: {plants}.</source>
   <translation>Não se contam falhas das novas usinas: {plants}.</translation>
  </message>
  <message>
   <source>New firm generation is taken to be running when the island forms, and never to lack fuel.</source>
   <translation>Supõe-se que a nova geração firme esteja girando quando a ilha se forma, e que nunca lhe falte combustível.</translation>
  </message>
  <message>
   <source>Put a transfer switch where the microgrid joins the feeder.</source>
   <translation>Ponha uma chave de transferência onde a microrrede se liga ao alimentador.</translation>
  </message>
  <message>
   <source>Redraw the microgrid behind one device, or set size_bus.</source>
   <translation>Redesenhe a microrrede a jusante de um só dispositivo, ou defina size_bus.</translation>
  </message>
  <message>
   <source>Import your site's hourly series under Profiles, as solar.</source>
   <translation>Importe a série horária do seu local em Perfis, com o nome solar.</translation>
  </message>
  <message>
   <source>Give the loads a profile, or a load level at their peak.</source>
   <translation>Dê às cargas um perfil, ou um patamar de carga no seu pico.</translation>
  </message>
  <message>
   <source>Set firm_type to a type with your own failure data.</source>
   <translation>Indique em firm_type um tipo com seus próprios dados de falha.</translation>
  </message>
  <message>
   <source>Set solar_type, battery_type or firm_type to a type with failure data.</source>
   <translation>Indique em solar_type, battery_type ou firm_type um tipo com dados de falha.</translation>
  </message>
  <message>
   <source>For an engine that starts cold, allow for a battery to bridge it.</source>
   <translation>Para um motor com partida a frio, preveja uma bateria que cubra a partida.</translation>
  </message>
  <message>
   <source>Use it in every study</source>
   <translation>Usar em todos os estudos</translation>
  </message>
 </context>
 <context>
  <name>core/planning/sizing/equipment</name>
  <message>
   <source>The setting {setting} names {id!r}, which is no generator type.</source>
   <translation>A configuração {setting} indica {id!r}, que não é um tipo de gerador.</translation>
  </message>
  <message>
   <source>Use one of: {named}.</source>
   <translation>Use um destes: {named}.</translation>
  </message>
  <message>
   <source>Add it to the types.</source>
   <translation>Acrescente-o aos tipos.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/sizing/missed</name>
  <message>
   <source>The largest design tried falls short: {sizes}.</source>
   <translation>A maior solução testada não basta: {sizes}.</translation>
  </message>
  <message>
   <source>Set larger bounds, allow another technology, or split firm power into more firm_units.</source>
   <translation>Defina limites maiores, permita outra tecnologia, ou divida a potência firme em mais firm_units.</translation>
  </message>
  <message>
   <source>No plant helps against failures of {causes}.</source>
   <translation>Nenhuma usina ajuda contra falhas de {causes}.</translation>
  </message>
  <message>
   <source>Make those rarer or quicker to repair, as with a spare, or put a transfer switch between them and the loads, with the plants on the loads' side.</source>
   <translation>Torne-as mais raras ou de reparo mais rápido, como com uma reserva, ou ponha uma chave de transferência entre elas e as cargas, com as usinas do lado das cargas.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/sizing/prices</name>
  <message>
   <source>The design rests on placeholder prices: {prices}.</source>
   <translation>A solução se baseia em preços ilustrativos: {prices}.</translation>
  </message>
  <message>
   <source>Enter {settings}, or name types that have prices.</source>
   <translation>Informe {settings}, ou indique tipos que tenham preços.</translation>
  </message>
  <message>
   <source>The money figures rest on placeholder prices for {plants}: {prices}.</source>
   <translation>Os valores monetários se baseiam em preços ilustrativos para {plants}: {prices}.</translation>
  </message>
  <message>
   <source>Enter your own on these plants, or confirm them in {settings}.</source>
   <translation>Informe os seus nessas usinas, ou confirme-os em {settings}.</translation>
  </message>
  <message>
   <source>sun at {money}/kW</source>
   <translation>solar a {money}/kW</translation>
  </message>
  <message>
   <source>battery power at {money}/kW</source>
   <translation>potência de bateria a {money}/kW</translation>
  </message>
  <message>
   <source>storage at {money}/kWh</source>
   <translation>armazenamento a {money}/kWh</translation>
  </message>
  <message>
   <source>firm generation at {money}/kW</source>
   <translation>geração firme a {money}/kW</translation>
  </message>
 </context>
 <context>
  <name>core/planning/sizing/result</name>
  <message>
   <source>{microgrid} with {design}.</source>
   <translation>{microgrid} com {design}.</translation>
  </message>
  <message>
   <source>no new plant</source>
   <translation>nenhuma usina nova</translation>
  </message>
  <message>
   <source>{kw} kW of sun</source>
   <translation>{kw} kW de solar</translation>
  </message>
  <message>
   <source>a battery of {kw} kW and {kwh} kWh</source>
   <translation>uma bateria de {kw} kW e {kwh} kWh</translation>
  </message>
  <message>
   <source>{kw} kW of firm generation</source>
   <translation>{kw} kW de geração firme</translation>
  </message>
 </context>
 <context>
  <name>core/planning/sizing/site</name>
  <message>
   <source>Draw one around some loads, with a transfer switch where it joins the feeder.</source>
   <translation>Desenhe uma em torno de algumas cargas, com uma chave de transferência onde ela se liga ao alimentador.</translation>
  </message>
  <message>
   <source>There is no microgrid {name!r}.</source>
   <translation>Não há a microrrede {name!r}.</translation>
  </message>
  <message>
   <source>Microgrid {name} has no supplied load among the feeders studied.</source>
   <translation>A microrrede {name} não tem carga suprida entre os alimentadores estudados.</translation>
  </message>
  <message>
   <source>Bus {bus} is not in microgrid {name}.</source>
   <translation>A barra {bus} não está na microrrede {name}.</translation>
  </message>
  <message>
   <source>Draw it around some loads, or study its feeder too.</source>
   <translation>Desenhe-a em torno de algumas cargas, ou estude também o seu alimentador.</translation>
  </message>
  <message>
   <source>Set size_bus to one of its buses, or leave it empty.</source>
   <translation>Indique em size_bus uma de suas barras, ou deixe vazio.</translation>
  </message>
  <message>
   <source>Name the microgrid.</source>
   <translation>Indique a microrrede.</translation>
  </message>
  <message>
   <source>There is no microgrid to size.</source>
   <translation>Não há microrrede a dimensionar.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/sizing/study</name>
  <message>
   <source>Clear one of most_solar_kw, most_firm_kw, or both most_battery_kw and most_battery_kwh.</source>
   <translation>Apague most_solar_kw, most_firm_kw, ou então most_battery_kw e most_battery_kwh.</translation>
  </message>
  <message>
   <source>A chance of riding through cannot be {target:g}.</source>
   <translation>A chance de suportar a interrupção não pode ser {target:g}.</translation>
  </message>
  <message>
   <source>The loads of {name} draw no power.</source>
   <translation>As cargas de {name} não consomem potência.</translation>
  </message>
  <message>
   <source>The loads of {name} have no customers.</source>
   <translation>As cargas de {name} não têm consumidores.</translation>
  </message>
  <message>
   <source>No failure makes an island of {name}, so no plant in it would help.</source>
   <translation>Nenhuma falha faz de {name} uma ilha, então nenhuma usina nela ajudaria.</translation>
  </message>
  <message>
   <source>Put a transfer switch, breaker or recloser where it joins the feeder, with something that can fail before it and no loop around it.</source>
   <translation>Ponha uma chave de transferência, um disjuntor ou um religador onde ela se liga ao alimentador, com algo que possa falhar a montante e sem malha que o contorne.</translation>
  </message>
  <message>
   <source>Every technology is switched off, so there is nothing to size.</source>
   <translation>Todas as tecnologias estão desativadas, então não há o que dimensionar.</translation>
  </message>
  <message>
   <source>Enter the target as a share, such as 0.95.</source>
   <translation>Informe a meta como fração, por exemplo 0,95.</translation>
  </message>
  <message>
   <source>Enter their average_kw or peak_kw.</source>
   <translation>Informe average_kw ou peak_kw delas.</translation>
  </message>
  <message>
   <source>Enter them, or take ENS as the objective.</source>
   <translation>Informe-os, ou tome a ENS como objetivo.</translation>
  </message>
 </context>
 <context>
  <name>core/planning/unchanged</name>
  <message>
   <source>Alternative {name} changes no index.</source>
   <translation>A alternativa {name} não altera nenhum índice.</translation>
  </message>
  <message>
   <source>Alternative {name} does not differ from the base.</source>
   <translation>A alternativa {name} não difere da base.</translation>
  </message>
  <message>
   <source>It changes only {fields}, which this study does not use.</source>
   <translation>Ela altera apenas {fields}, que este estudo não usa.</translation>
  </message>
  <message>
   <source>Look at the power flow or the costs, or choose settings that use them.</source>
   <translation>Veja o fluxo de potência ou os custos, ou escolha configurações que os usem.</translation>
  </message>
  <message>
   <source>Choose it, and draw what differs.</source>
   <translation>Escolha-a e desenhe o que difere.</translation>
  </message>
  <message>
   <source>Its plants carry the same loads through each outage as before.</source>
   <translation>Suas usinas sustentam as mesmas cargas que antes em cada interrupção.</translation>
  </message>
  <message>
   <source>See which states are lost under Islands, and what limits the ties.</source>
   <translation>Veja em Ilhas quais estados se perdem, e o que limita as interligações.</translation>
  </message>
  <message>
   <source>No fault interrupts other loads than before, or for another time.</source>
   <translation>Nenhuma falta interrompe outras cargas, nem por outro tempo.</translation>
  </message>
  <message>
   <source>A switch helps only with loads on its sound side, and a tie only with a switch that frees them.</source>
   <translation>Uma chave só ajuda com cargas no seu lado são, e uma interligação só com uma chave que as libere.</translation>
  </message>
 </context>
 <context>
  <name>core/protection/device_curves</name>
  <message>
   <source>There is no curve for the fuse links {links}, so these fuses act by position: {ids}.</source>
   <translation>Não há curva para os elos {links}, por isso estes fusíveis atuam por posição: {ids}.</translation>
  </message>
  <message>
   <source>Enter each link's points in the table of curves, under its name.</source>
   <translation>Informe os pontos de cada elo na tabela de curvas, com o nome dele.</translation>
  </message>
  <message>
   <source>Use one of {curves}, or enter it in the table of curves.</source>
   <translation>Use uma de {curves}, ou informe-a na tabela de curvas.</translation>
  </message>
  <message>
   <source>has a fast curve alone</source>
   <translation>tem apenas a curva rápida</translation>
  </message>
  <message>
   <source>Choose its slow curve.</source>
   <translation>Escolha sua curva lenta.</translation>
  </message>
  <message>
   <source>has the curve {id}, which does not exist</source>
   <translation>tem a curva {id}, que não existe</translation>
  </message>
  <message>
   <source>has a curve with no pickup</source>
   <translation>tem uma curva sem corrente de partida</translation>
  </message>
  <message>
   <source>Enter the pickup.</source>
   <translation>Informe a corrente de partida.</translation>
  </message>
  <message>
   <source>has a pickup with no curve</source>
   <translation>tem corrente de partida sem curva</translation>
  </message>
  <message>
   <source>Choose the curve.</source>
   <translation>Escolha a curva.</translation>
  </message>
 </context>
 <context>
  <name>core/results/compensation</name>
  <message>
   <source>The estimate of compensation is only rough with {what}.</source>
   <translation>A estimativa da compensação é apenas aproximada com {what}.</translation>
  </message>
  <message>
   <source>storms</source>
   <translation>tempestades</translation>
  </message>
  <message>
   <source>the limit on repair crews</source>
   <translation>o limite de equipes de reparo</translation>
  </message>
  <message>
   <source>islands</source>
   <translation>ilhas</translation>
  </message>
  <message>
   <source>times to fail that are not exponential</source>
   <translation>tempos até a falha não exponenciais</translation>
  </message>
  <message>
   <source>repairs that overtake switching</source>
   <translation>reparos que se antecipam à manobra</translation>
  </message>
  <message>
   <source>Compensation is estimated only by the monthly rule and the analytic method.</source>
   <translation>A compensação só é estimada pela regra mensal e pelo método analítico.</translation>
  </message>
  <message>
   <source>Choose those, or simulate sequentially.</source>
   <translation>Escolha-os, ou use a simulação sequencial.</translation>
  </message>
  <message>
   <source>Check it with the sequential method.</source>
   <translation>Confira-a com o método sequencial.</translation>
  </message>
 </context>
 <context>
  <name>core/results/costs</name>
  <message>
   <source>No damage function matches the sector of {unpriced}, so interruptions have no cost.</source>
   <translation>Nenhuma função de dano corresponde ao setor de {unpriced}, por isso as interrupções não têm custo.</translation>
  </message>
  <message>
   <source>Give each load a sector that has a damage function, or use a flat price.</source>
   <translation>Dê a cada carga um setor com função de dano ou use um preço único.</translation>
  </message>
  <message>
   <source>The flat price is empty, so interruptions have no cost.</source>
   <translation>O preço único está vazio, por isso as interrupções não têm custo.</translation>
  </message>
  <message>
   <source>Set price_per_kwh.</source>
   <translation>Defina price_per_kwh.</translation>
  </message>
 </context>
 <context>
  <name>core/results/details</name>
  <message>
   <source>Passive</source>
   <translation>Passiva</translation>
  </message>
  <message>
   <source>Relieved by a tie</source>
   <translation>Socorrida por interligação</translation>
  </message>
  <message>
   <source>Active</source>
   <translation>Ativa</translation>
  </message>
  <message>
   <source>Stuck device</source>
   <translation>Dispositivo travado</translation>
  </message>
  <message>
   <source>Two passive</source>
   <translation>Duas passivas</translation>
  </message>
  <message>
   <source>Passive in maintenance</source>
   <translation>Passiva em manutenção</translation>
  </message>
  <message>
   <source>Two, relieved by a tie</source>
   <translation>Duas, socorridas por interligação</translation>
  </message>
  <message>
   <source>Active and passive</source>
   <translation>Ativa e passiva</translation>
  </message>
  <message>
   <source>Active in maintenance</source>
   <translation>Ativa em manutenção</translation>
  </message>
 </context>
 <context>
  <name>core/results/index_titles</name>
  <message>
   <source>Momentary</source>
   <translation>Momentâneas</translation>
  </message>
  <message>
   <source>Shortfall</source>
   <translation>Déficit</translation>
  </message>
  <message>
   <source>Excess</source>
   <translation>Excesso</translation>
  </message>
  <message>
   <source>Cost</source>
   <translation>Custo</translation>
  </message>
  <message>
   <source>Planned {index}</source>
   <translation>{index} programado</translation>
  </message>
 </context>
 <context>
  <name>core/results/records</name>
  <message>
   <source>Failure data was calibrated to feeders' past indices. Where on a feeder faults fall is still assumed.</source>
   <translation>Os dados de falha foram calibrados pelos índices apurados dos alimentadores. A localização das faltas em cada um continua presumida.</translation>
  </message>
  <message>
   <source>Failure data was calibrated to feeders' past indices, with lines' rates fitted zone by zone.</source>
   <translation>Os dados de falha foram calibrados pelos índices apurados dos alimentadores, com as taxas das linhas ajustadas por zona.</translation>
  </message>
  <message>
   <source>Some feeders do not match their past, or have none.</source>
   <translation>Alguns alimentadores não reproduzem seu histórico, ou não o têm.</translation>
  </message>
  <message>
   <source>A BDGD holds no failure rates or repair times: typical ones stand in until you calibrate.</source>
   <translation>A BDGD não traz taxas de falha nem tempos de reparo: valem os típicos até a calibração.</translation>
  </message>
 </context>
 <context>
  <name>core/results/result</name>
  <message>
   <source>The result has no {what}.</source>
   <translation>O resultado não tem {what}.</translation>
  </message>
  <message>
   <source>Check the id.</source>
   <translation>Confira o id.</translation>
  </message>
  <message>
   <source>This method does not trace contributions.</source>
   <translation>Este método não apura contribuições.</translation>
  </message>
  <message>
   <source>Use the analytic method.</source>
   <translation>Use o método analítico.</translation>
  </message>
  <message>
   <source>There is no histogram of {index}.</source>
   <translation>Não há histograma de {index}.</translation>
  </message>
  <message>
   <source>Simulate sequentially, and use {known}.</source>
   <translation>Simule pelo método sequencial e use {known}.</translation>
  </message>
  <message>
   <source>This result has no cuts.</source>
   <translation>Este resultado não tem cortes.</translation>
  </message>
  <message>
   <source>Use the method cut-sets.</source>
   <translation>Use o método cut-sets.</translation>
  </message>
  <message>
   <source>This result has no zones.</source>
   <translation>Este resultado não tem zonas.</translation>
  </message>
  <message>
   <source>Use the method koval-billinton.</source>
   <translation>Use o método koval-billinton.</translation>
  </message>
  <message>
   <source>feeder {feeder!r}</source>
   <translation>o alimentador {feeder!r}</translation>
  </message>
  <message>
   <source>load point {load!r}</source>
   <translation>o ponto de carga {load!r}</translation>
  </message>
  <message>
   <source> or </source>
   <translation> ou </translation>
  </message>
 </context>
 <context>
  <name>core/results/security</name>
  <message>
   <source>load cut off</source>
   <translation>carga isolada</translation>
  </message>
  <message>
   <source>loss of load too likely</source>
   <translation>perda de carga provável demais</translation>
  </message>
  <message>
   <source>rotor angle</source>
   <translation>ângulo dos rotores</translation>
  </message>
  <message>
   <source>frequency</source>
   <translation>frequência</translation>
  </message>
  <message>
   <source>no solution in time</source>
   <translation>sem solução no tempo</translation>
  </message>
 </context>
 <context>
  <name>core/review/assumed</name>
  <message>
   <source>Enter your own, or use Edit &gt; Fill in missing data or convert --fill.</source>
   <translation>Informe os seus, ou use Editar &gt; Preencher dados ausentes ou convert --fill.</translation>
  </message>
  <message>
   <source>Fill in missing data</source>
   <translation>Preencher dados ausentes</translation>
  </message>
  <message>
   <source> They cause {share:.0f} % of {saidi}.</source>
   <translation> Eles causam {share:.0f} % do {saidi}.</translation>
  </message>
  <message>
   <source>Failure rates or repair times are an importer's defaults for {ids}.</source>
   <translation>As taxas de falha ou os tempos de reparo são padrões de um importador em {ids}.</translation>
  </message>
  <message>
   <source>Load points count as one customer each, since the file gave no number: {ids}.</source>
   <translation>Pontos de carga contam como um cliente cada, pois o arquivo não dava o número: {ids}.</translation>
  </message>
  <message>
   <source>Batteries with no energy given never run out: {ids}.</source>
   <translation>Baterias sem energia informada nunca se esgotam: {ids}.</translation>
  </message>
  <message>
   <source>Feeders have no breaker, so their faults interrupt the feeders beside them too: {ids}.</source>
   <translation>Alimentadores sem disjuntor, cujas faltas interrompem também os vizinhos: {ids}.</translation>
  </message>
  <message>
   <source>Large feeders have hardly a fuse or recloser on their lines, so most faults interrupt everybody: {ids}.</source>
   <translation>Alimentadores grandes quase não têm fusível nem religador nas linhas, e a maioria das faltas interrompe a todos: {ids}.</translation>
  </message>
  <message>
   <source>With no failure data, these never fail, so the indices are too low: {ids}.</source>
   <translation>Sem dados de falha, estes nunca falham, e os índices ficam baixos demais: {ids}.</translation>
  </message>
  <message>
   <source>Keep one each</source>
   <translation>Manter um em cada</translation>
  </message>
  <message>
   <source>Add the breakers</source>
   <translation>Incluir os disjuntores</translation>
  </message>
  <message>
   <source>With no failure data, these never fail, and calibration gives their faults to others: {ids}.</source>
   <translation>Sem dados de falha, estes nunca falham, e a calibração atribui suas faltas a outros: {ids}.</translation>
  </message>
  <message>
   <source> A rate of 0 says that one is meant not to fail.</source>
   <translation> Uma taxa de 0 indica que não deve falhar.</translation>
  </message>
  <message>
   <source>Give them {hours} h of storage</source>
   <translation>Dar-lhes {hours} h de armazenamento</translation>
  </message>
  <message>
   <source>Enter unit_kwh.</source>
   <translation>Informe unit_kwh.</translation>
  </message>
  <message>
   <source>Put a breaker at the head of each.</source>
   <translation>Ponha um disjuntor no início de cada um.</translation>
  </message>
  <message>
   <source>Add the protection that they really have.</source>
   <translation>Inclua a proteção que eles realmente têm.</translation>
  </message>
 </context>
 <context>
  <name>core/review/busy_ties</name>
  <message>
   <source>Both sides of these ties are down together for up to {hours} h a year, which is left out: {ids}.</source>
   <translation>Os dois lados destas interligações ficam fora juntos por até {hours} h por ano, o que é desconsiderado: {ids}.</translation>
  </message>
  <message>
   <source>The method {method} takes this into account.</source>
   <translation>O método {method} leva isso em conta.</translation>
  </message>
 </context>
 <context>
  <name>core/review/calibrated</name>
  <message>
   <source>Press Calibrate under Data &gt; History, or use history --calibrate --save.</source>
   <translation>Clique em Calibrar, em Dados &gt; Histórico, ou use history --calibrate --save.</translation>
  </message>
  <message>
   <source>Calibrate…</source>
   <translation>Calibrar…</translation>
  </message>
  <message>
   <source>The model has typical failure data, and is not yet calibrated to the customers' records.</source>
   <translation>O modelo tem dados de falha típicos e ainda não foi calibrado pelos valores apurados dos consumidores.</translation>
  </message>
  <message>
   <source>These were added after the calibration, between parts with different factors. They take those of one side, and another open point can change which: {ids}.</source>
   <translation>Estes foram acrescentados após a calibração, entre partes com fatores diferentes. Recebem os de um dos lados, e outro ponto de abertura pode mudar qual: {ids}.</translation>
  </message>
  <message>
   <source>Enter their calibration factors, or calibrate again if they are in service.</source>
   <translation>Informe seus fatores de calibração, ou calibre de novo se já estiverem em serviço.</translation>
  </message>
  <message>
   <source>The base was calibrated, but does not give its records: {ids}.</source>
   <translation>A base foi calibrada, mas não reproduz seus valores apurados: {ids}.</translation>
  </message>
  <message>
   <source>If you have corrected its data since, calibrate again. Put proposals in an alternative.</source>
   <translation>Se você corrigiu os dados desde então, calibre de novo. Ponha as propostas em uma alternativa.</translation>
  </message>
  <message>
   <source>Keep the present factors</source>
   <translation>Manter os fatores atuais</translation>
  </message>
  <message>
   <source>{feeder} ({index} {modelled} against {recorded})</source>
   <translation>{feeder} ({index} {modelled} contra {recorded})</translation>
  </message>
 </context>
 <context>
  <name>core/review/compensation</name>
  <message>
   <source>Compensation follows PRODIST's yearly rule from before 2022, which can pay many times too little.</source>
   <translation>A compensação segue a regra anual do PRODIST anterior a 2022, que pode pagar muitas vezes menos que o devido.</translation>
  </message>
  <message>
   <source>Set compensation_rule to monthly.</source>
   <translation>Defina compensation_rule como monthly.</translation>
  </message>
  <message>
   <source> It leaves out the bands, the monthly limits and critical days.</source>
   <translation> Ela ignora as faixas, os limites mensais e os dias críticos.</translation>
  </message>
  <message>
   <source>Compensation follows monthly limits, not these yearly targets: {ids}.</source>
   <translation>A compensação segue limites mensais, e não estas metas anuais: {ids}.</translation>
  </message>
  <message>
   <source>Pick dec_band and fec_band, or set compensation_rule to yearly for the rule before 2022.</source>
   <translation>Escolha dec_band e fec_band, ou defina compensation_rule como yearly para a regra anterior a 2022.</translation>
  </message>
  <message>
   <source>Empty compensation_factor, unless it is meant.</source>
   <translation>Deixe compensation_factor vazio, a menos que seja intencional.</translation>
  </message>
  <message>
   <source>Use the factors by voltage</source>
   <translation>Usar os fatores por tensão</translation>
  </message>
  <message>
   <source>Loads' own compensation factors replace the monthly rule's 34, 40 and 108: {ids}.</source>
   <translation>Fatores de compensação próprios das cargas substituem os 34, 40 e 108 da regra mensal: {ids}.</translation>
  </message>
  <message>
   <source>A band of limits for compensation was not picked, so band {band} is taken.</source>
   <translation>Uma faixa de limites para a compensação não foi escolhida; adota-se a faixa {band}.</translation>
  </message>
  <message>
   <source>Loads with no monthly charge leave the total compensation undefined: {ids}.</source>
   <translation>Cargas sem encargo mensal deixam a compensação total indefinida: {ids}.</translation>
  </message>
  <message>
   <source>No limits are built in for high voltage, so compensation is undefined: {ids}.</source>
   <translation>Não há limites embutidos para alta tensão, e a compensação fica indefinida: {ids}.</translation>
  </message>
  <message>
   <source>Customers at medium or high voltage are given the same monthly charge as those at low voltage: {ids}.</source>
   <translation>Consumidores de média ou alta tensão recebem o mesmo encargo mensal que os de baixa tensão: {ids}.</translation>
  </message>
  <message>
   <source>Compensation follows PRODIST's monthly rule only in part.</source>
   <translation>A compensação segue a regra mensal do PRODIST apenas em parte.</translation>
  </message>
  <message>
   <source>Take it as an estimate, not as the sum that the regulator would order.</source>
   <translation>Considere-a uma estimativa, não o valor que o regulador mandaria pagar.</translation>
  </message>
  <message>
   <source>Use the yearly rule</source>
   <translation>Usar a regra anual</translation>
  </message>
  <message>
   <source>Keep band {band}</source>
   <translation>Manter a faixa {band}</translation>
  </message>
  <message>
   <source>Storms stand for critical days, and are paid by DICRI. Emergencies (DISE) are not modelled.</source>
   <translation>As tempestades representam os dias críticos e são pagas pelo DICRI. Situações de emergência (DISE) não são modeladas.</translation>
  </message>
  <message>
   <source>Critical days (DICRI) and emergencies (DISE) are not modelled.</source>
   <translation>Dias críticos (DICRI) e emergências (DISE) não são modelados.</translation>
  </message>
  <message>
   <source>Planned outages count in DMIC too, which the rule excuses if they are announced.</source>
   <translation>Os desligamentos programados contam também no DMIC, do qual a regra os exclui se forem avisados.</translation>
  </message>
  <message>
   <source>Where a load is partly shed, the same customers are taken to go first each time.</source>
   <translation>Quando uma carga é cortada em parte, supõe-se que os mesmos consumidores saem primeiro a cada vez.</translation>
  </message>
  <message>
   <source>Use the monthly rule</source>
   <translation>Usar a regra mensal</translation>
  </message>
  <message>
   <source>Set dec_band and fec_band to those of your conjunto.</source>
   <translation>Defina dec_band e fec_band conforme o seu conjunto.</translation>
  </message>
  <message>
   <source>Enter monthly_charge.</source>
   <translation>Informe monthly_charge.</translation>
  </message>
  <message>
   <source>Enter hv_limits, or monthly limits in a target.</source>
   <translation>Informe hv_limits, ou limites mensais em uma meta.</translation>
  </message>
  <message>
   <source>Enter their own monthly_charge.</source>
   <translation>Informe o monthly_charge de cada um.</translation>
  </message>
  <message>
   <source>Planned outages are left out, though the rule counts them in DIC and FIC.</source>
   <translation>Os desligamentos programados ficam de fora, embora a regra os conte no DIC e no FIC.</translation>
  </message>
 </context>
 <context>
  <name>core/review/held_up</name>
  <message>
   <source>Make {ids} as quick</source>
   <translation>Tornar {ids} igualmente rápido</translation>
  </message>
  <message>
   <source>Quick switches gain no time, since supply waits {time} for {guards} to be closed: {ids}.</source>
   <translation>Chaves rápidas não ganham tempo, pois o suprimento espera {time} pelo fechamento de {guards}: {ids}.</translation>
  </message>
  <message>
   <source>Give the protection above them, or a tie below, a switching time as short.</source>
   <translation>Dê à proteção acima delas, ou a uma interligação abaixo, um tempo de manobra igualmente curto.</translation>
  </message>
  <message>
   <source>After a fault on the feeder, quick ties wait {time} for {devices} to be opened: {ids}.</source>
   <translation>Após uma falta no alimentador, interligações rápidas esperam {time} pela abertura de {devices}: {ids}.</translation>
  </message>
  <message>
   <source>Give a switch between each tie and the source a switching time as short.</source>
   <translation>Dê a uma chave entre cada interligação e a fonte um tempo de manobra igualmente curto.</translation>
  </message>
  <message>
   <source>Quick ties gain no time, since no device cuts a fault off as soon: {ids}.</source>
   <translation>Interligações rápidas não ganham tempo, pois nenhum dispositivo isola a falta tão cedo: {ids}.</translation>
  </message>
  <message>
   <source>They help only where a device trips out of turn.</source>
   <translation>Só ajudam quando um dispositivo atua fora de ordem.</translation>
  </message>
 </context>
 <context>
  <name>core/review/idle_plants</name>
  <message>
   <source>Microgrids with no plant inside cannot island: {ids}.</source>
   <translation>Microrredes sem usina não podem ilhar: {ids}.</translation>
  </message>
  <message>
   <source>Batteries with no charge supply nobody: {ids}.</source>
   <translation>Baterias sem carga não suprem ninguém: {ids}.</translation>
  </message>
  <message>
   <source>Enter state_of_charge, the share of its energy that an outage finds usable.</source>
   <translation>Informe state_of_charge, a fração da energia que está utilizável quando ocorre uma interrupção.</translation>
  </message>
  <message>
   <source>Islanding is off, so these change no index: {ids}.</source>
   <translation>O ilhamento está desligado, e estes não alteram nenhum índice: {ids}.</translation>
  </message>
  <message>
   <source>Set islanding to adequacy or another level, or clear may_island on the plants.</source>
   <translation>Defina islanding como adequacy ou outro nível, ou desmarque may_island nas usinas.</translation>
  </message>
  <message>
   <source>No device can cut these plants loose with a load, so they form no island: {ids}.</source>
   <translation>Nenhum dispositivo separa estas usinas junto com uma carga, e elas não formam ilha: {ids}.</translation>
  </message>
  <message>
   <source>Put a breaker, recloser or transfer switch between them and the source.</source>
   <translation>Ponha um disjuntor, religador ou chave de transferência entre elas e a fonte.</translation>
  </message>
  <message>
   <source>The islands of these plants never carry a whole load point, so they spare nobody an interruption: {ids}.</source>
   <translation>As ilhas destas usinas nunca suprem um ponto de carga inteiro, por isso não evitam nenhuma interrupção: {ids}.</translation>
  </message>
  <message>
   <source>Enlarge the plants, make the islands smaller, or give some loads a higher priority.</source>
   <translation>Aumente as usinas, reduza as ilhas ou dê prioridade maior a algumas cargas.</translation>
  </message>
  <message>
   <source>Microgrids with no coupling switch cannot island by themselves: {ids}.</source>
   <translation>Microrredes sem chave de acoplamento não podem se ilhar sozinhas: {ids}.</translation>
  </message>
  <message>
   <source>Select each, and add the transfer switch that the inspector offers.</source>
   <translation>Selecione cada uma e adicione a chave de transferência que o inspetor oferece.</translation>
  </message>
  <message>
   <source>No island keeps a load point of these microgrids supplied: {ids}.</source>
   <translation>Nenhuma ilha mantém suprido um ponto de carga destas microrredes: {ids}.</translation>
  </message>
  <message>
   <source>Check the size of its plants, where its switch stands, and the priorities of its loads.</source>
   <translation>Verifique o porte das usinas, a posição da chave e as prioridades das cargas.</translation>
  </message>
  <message>
   <source>Islanding is off, so these feed faults but keep no load supplied: {ids}.</source>
   <translation>O ilhamento está desligado, por isso estes alimentam faltas mas não mantêm carga alguma: {ids}.</translation>
  </message>
  <message>
   <source>Turn islanding on</source>
   <translation>Ligar o ilhamento</translation>
  </message>
  <message>
   <source>Add a generator or a battery, or redraw the boundary.</source>
   <translation>Inclua um gerador ou uma bateria, ou redesenhe o contorno.</translation>
  </message>
 </context>
 <context>
  <name>core/review/ignored</name>
  <message>
   <source>{subject} leaves out {what}.</source>
   <translation>{subject} deixa de fora {what}.</translation>
  </message>
  <message>
   <source>Rings are taken as open, and second sources as absent, in {what}.</source>
   <translation>Os anéis são tomados como abertos, e as segundas fontes como ausentes, para {what}.</translation>
  </message>
  <message>
   <source>With {label} at “{chosen}”, the study leaves out {what}.</source>
   <translation>Com {label} em “{chosen}”, o estudo deixa de fora {what}.</translation>
  </message>
  <message>
   <source>Set {label} to “{better}”</source>
   <translation>Mudar {label} para “{better}”</translation>
  </message>
  <message>
   <source>Set {name} to {better}.</source>
   <translation>Defina {name} como {better}.</translation>
  </message>
  <message>
   <source>the power flow of transfers</source>
   <translation>o fluxo de potência das transferências</translation>
  </message>
  <message>
   <source>the state from which transients start</source>
   <translation>o estado de que partem os transitórios</translation>
  </message>
  <message>
   <source>The method {method}</source>
   <translation>O método {method}</translation>
  </message>
  <message>
   <source>The study takes the device nearest to a fault to clear it, and so leaves out {what}.</source>
   <translation>O estudo supõe que o dispositivo mais próximo da falta a elimina, e por isso deixa de fora {what}.</translation>
  </message>
  <message>
   <source>Check the case that matters with the power flow, which solves rings.</source>
   <translation>Confira o caso que importa com o fluxo de potência, que resolve anéis.</translation>
  </message>
  <message>
   <source> and </source>
   <translation> e </translation>
  </message>
 </context>
 <context>
  <name>core/review/implausible</name>
  <message>
   <source>Overhead lines have about 0.1. Check that the rate is per km and per year.</source>
   <translation>Linhas aéreas têm cerca de 0,1. Verifique se a taxa é por km e por ano.</translation>
  </message>
  <message>
   <source>Correct the voltages, or put a transformer between them.</source>
   <translation>Corrija as tensões ou coloque um transformador entre elas.</translation>
  </message>
  <message>
   <source>Sections are up to {value} km long: {ids}.</source>
   <translation>Há trechos de até {value} km: {ids}.</translation>
  </message>
  <message>
   <source>Check that they are not in metres or feet.</source>
   <translation>Verifique se não estão em metros ou pés.</translation>
  </message>
  <message>
   <source>Lines fail up to {value} times a year on each km: {ids}.</source>
   <translation>Linhas falham até {value} vezes por ano em cada km: {ids}.</translation>
  </message>
  <message>
   <source>Lines have up to {value} temporary faults a year on each km: {ids}.</source>
   <translation>Linhas têm até {value} faltas temporárias por ano em cada km: {ids}.</translation>
  </message>
  <message>
   <source>Lines have up to {value} Ω of resistance on each km: {ids}.</source>
   <translation>Linhas têm até {value} Ω de resistência em cada km: {ids}.</translation>
  </message>
  <message>
   <source>Check the unit of length.</source>
   <translation>Verifique a unidade de comprimento.</translation>
  </message>
  <message>
   <source>Devices take up to {value} h to move: {ids}.</source>
   <translation>Dispositivos levam até {value} h para manobrar: {ids}.</translation>
  </message>
  <message>
   <source>Check that the times are not in minutes.</source>
   <translation>Verifique se os tempos não estão em minutos.</translation>
  </message>
  <message>
   <source>Sources have up to {value} kV: {ids}.</source>
   <translation>Fontes têm até {value} kV: {ids}.</translation>
  </message>
  <message>
   <source>Check that they are not in volts.</source>
   <translation>Verifique se não estão em volts.</translation>
  </message>
  <message>
   <source>Transformers give up to {value} kV: {ids}.</source>
   <translation>Transformadores fornecem até {value} kV: {ids}.</translation>
  </message>
  <message>
   <source>Load points draw up to {value} kW: {ids}.</source>
   <translation>Pontos de carga consomem até {value} kW: {ids}.</translation>
  </message>
  <message>
   <source>Check that they are not in watts.</source>
   <translation>Verifique se não estão em watts.</translation>
  </message>
  <message>
   <source>Load points draw less than 5 W for each customer: {ids}.</source>
   <translation>Pontos de carga consomem menos de 5 W por cliente: {ids}.</translation>
  </message>
  <message>
   <source>Lines join different nominal voltages, such as {low:g} and {high:g} kV, which are those of {ids}.</source>
   <translation>Linhas unem tensões nominais diferentes, como {low:g} e {high:g} kV, que são as de {ids}.</translation>
  </message>
  <message>
   <source>Ties join different nominal voltages, such as {low:g} and {high:g} kV, and could never be closed: {ids}.</source>
   <translation>Interligações unem tensões nominais diferentes, como {low:g} e {high:g} kV, e nunca poderiam ser fechadas: {ids}.</translation>
  </message>
  <message>
   <source>Components are under repair for up to {value} of a year's 8760 hours: {ids}.</source>
   <translation>Componentes ficam em reparo por até {value} das 8760 horas do ano: {ids}.</translation>
  </message>
  <message>
   <source>Check that rates are per year, and repair times in hours.</source>
   <translation>Verifique se as taxas são por ano, e os tempos de reparo em horas.</translation>
  </message>
  <message>
   <source>{index} is up to {value} a year, which no real feeder has: {ids}.</source>
   <translation>O {index} chega a {value} por ano, o que nenhum alimentador real tem: {ids}.</translation>
  </message>
  <message>
   <source>Load points are without supply for up to {value} of a year's 8760 hours: {ids}.</source>
   <translation>Pontos de carga ficam sem suprimento por até {value} das 8760 horas do ano: {ids}.</translation>
  </message>
  <message>
   <source>Do not rely on these indices. Check the rates and repair times of their main causes.</source>
   <translation>Não confie nestes índices. Verifique as taxas e os tempos de reparo das suas causas principais.</translation>
  </message>
  <message>
   <source>Check that they are not in MW.</source>
   <translation>Verifique se não estão em MW.</translation>
  </message>
  <message>
   <source>Check the units of rates and lengths, and add the protection.</source>
   <translation>Verifique as unidades de taxas e comprimentos, e inclua a proteção.</translation>
  </message>
 </context>
 <context>
  <name>core/review/ineffective</name>
  <message>
   <source>Connected to no source or load, and so of no effect: {ids}.</source>
   <translation>Sem ligação a fonte ou carga, e portanto sem efeito: {ids}.</translation>
  </message>
  <message>
   <source>Open devices with no source beyond them restore nobody: {ids}.</source>
   <translation>Dispositivos abertos sem fonte do outro lado não restabelecem ninguém: {ids}.</translation>
  </message>
  <message>
   <source>Ties that always fail to close restore nobody: {ids}.</source>
   <translation>Interligações que sempre falham ao fechar não restabelecem ninguém: {ids}.</translation>
  </message>
  <message>
   <source>Enter fail_to_operate as a share of 1, such as 0.01 for 1 %.</source>
   <translation>Informe fail_to_operate como fração de 1, como 0,01 para 1 %.</translation>
  </message>
  <message>
   <source>Ties close no sooner than the longest repair ends, and so restore nobody: {ids}.</source>
   <translation>Interligações não fecham antes do fim do reparo mais longo, por isso não restabelecem ninguém: {ids}.</translation>
  </message>
  <message>
   <source>Devices that do not reclose cannot save fuses: {ids}.</source>
   <translation>Dispositivos que não religam não podem salvar fusíveis: {ids}.</translation>
  </message>
  <message>
   <source>Declared feeders whose branch has no supply hold nothing: {ids}.</source>
   <translation>Alimentadores declarados cujo ramo não tem suprimento nada contêm: {ids}.</translation>
  </message>
  <message>
   <source>Declared feeders that hold no load have no indices: {ids}.</source>
   <translation>Alimentadores declarados que não contêm carga não têm índices: {ids}.</translation>
  </message>
  <message>
   <source>Give each the branch by which it leaves its busbar, and not a tie or one that only closes a loop.</source>
   <translation>Dê a cada um o ramo pelo qual sai de seu barramento, e não uma interligação ou um que apenas fecha um anel.</translation>
  </message>
  <message>
   <source>Targets that name no feeder limit nothing: {ids}.</source>
   <translation>Metas que não indicam um alimentador nada limitam: {ids}.</translation>
  </message>
  <message>
   <source>Feeders that part below a substation's transformer count as one: {ids}.</source>
   <translation>Alimentadores que se separam abaixo do transformador da subestação contam como um só: {ids}.</translation>
  </message>
  <message>
   <source>Sectionalizers with no reclosing device above them are plain switches: {ids}.</source>
   <translation>Seccionalizadores sem dispositivo religador acima são simples chaves: {ids}.</translation>
  </message>
  <message>
   <source>Split the feeders</source>
   <translation>Separar os alimentadores</translation>
  </message>
  <message>
   <source>Join each one's bus to the network with a line.</source>
   <translation>Ligue a barra de cada um à rede com uma linha.</translation>
  </message>
  <message>
   <source>If one is a tie, add the source or feeder on its far side.</source>
   <translation>Se for uma interligação, inclua a fonte ou o alimentador do outro lado.</translation>
  </message>
  <message>
   <source>Check their switching times.</source>
   <translation>Verifique seus tempos de manobra.</translation>
  </message>
  <message>
   <source>Make each a recloser or a reclosing breaker.</source>
   <translation>Torne cada um religador ou disjuntor com religamento.</translation>
  </message>
  <message>
   <source>Give each the branch by which it leaves its busbar.</source>
   <translation>Dê a cada um o ramo pelo qual sai do seu barramento.</translation>
  </message>
  <message>
   <source>Set feeders_start_at to busbar to see each by itself.</source>
   <translation>Defina feeders_start_at como busbar para ver cada um separadamente.</translation>
  </message>
  <message>
   <source>Put a recloser above them, or make the breaker reclose.</source>
   <translation>Ponha um religador acima deles, ou faça o disjuntor religar.</translation>
  </message>
 </context>
 <context>
  <name>core/review/inputs</name>
  <message>
   <source>ties</source>
   <translation>as interligações</translation>
  </message>
  <message>
   <source>switching times</source>
   <translation>os tempos de manobra</translation>
  </message>
  <message>
   <source>devices that fail to operate</source>
   <translation>os dispositivos que falham ao operar</translation>
  </message>
  <message>
   <source>the overlap of faults in storms</source>
   <translation>a sobreposição de faltas nas tempestades</translation>
  </message>
  <message>
   <source>ties whose far side is dark in the same storm</source>
   <translation>as interligações cujo outro lado está sem energia na mesma tempestade</translation>
  </message>
  <message>
   <source>limits on transfer</source>
   <translation>limites de transferência</translation>
  </message>
  <message>
   <source>tripping by curves</source>
   <translation>atuação por curvas</translation>
  </message>
  <message>
   <source>the active rates, and takes every failure for a short circuit</source>
   <translation>as taxas ativas, e toma toda falha por curto-circuito</translation>
  </message>
  <message>
   <source>isolation times</source>
   <translation>os tempos de isolamento</translation>
  </message>
  <message>
   <source>locating times</source>
   <translation>os tempos de localização</translation>
  </message>
  <message>
   <source>targets on the longest interruption</source>
   <translation>as metas para a interrupção mais longa</translation>
  </message>
  <message>
   <source>the size and availability of plants</source>
   <translation>o porte e a disponibilidade das usinas</translation>
  </message>
  <message>
   <source>the energy of batteries</source>
   <translation>a energia das baterias</translation>
  </message>
  <message>
   <source>the priorities of loads</source>
   <translation>as prioridades das cargas</translation>
  </message>
  <message>
   <source>droops</source>
   <translation>os estatismos</translation>
  </message>
  <message>
   <source>running costs and the settings of dispatch</source>
   <translation>os custos de operação e as configurações do despacho</translation>
  </message>
  <message>
   <source>the data of machines, controls and inverters</source>
   <translation>os dados de máquinas, controles e inversores</translation>
  </message>
  <message>
   <source>the settings and links of devices</source>
   <translation>os ajustes e elos dos dispositivos</translation>
  </message>
  <message>
   <source>the spare capacity of ties</source>
   <translation>a capacidade livre das interligações</translation>
  </message>
  <message>
   <source>partial transfer</source>
   <translation>a transferência parcial</translation>
  </message>
  <message>
   <source>the flat price</source>
   <translation>o preço fixo</translation>
  </message>
 </context>
 <context>
  <name>core/review/island_gaps</name>
  <message>
   <source>Outages overlap for about {hours} h a year, which these batteries may not cover: {ids}.</source>
   <translation>As interrupções se sobrepõem por cerca de {hours} h por ano, o que estas baterias podem não cobrir: {ids}.</translation>
  </message>
  <message>
   <source>Under several faults at once, an island need only last until the first repair.</source>
   <translation>Com várias faltas simultâneas, a ilha só precisa durar até o primeiro reparo.</translation>
  </message>
  <message>
   <source>Each outage is taken alone, and finds the batteries charged.</source>
   <translation>Cada interrupção é tomada isoladamente e encontra as baterias carregadas.</translation>
  </message>
  <message>
   <source>Temporary faults inside a running island are left out. Up to {count} a year may end the islands behind: {ids}.</source>
   <translation>As faltas temporárias dentro de uma ilha em operação são ignoradas. Até {count} por ano podem derrubar as ilhas a jusante de: {ids}.</translation>
  </message>
  <message>
   <source>Unless an island can clear such a fault, add that many interruptions to its loads.</source>
   <translation>A menos que a ilha consiga eliminar uma falta dessas, some esse número de interrupções às suas cargas.</translation>
  </message>
 </context>
 <context>
  <name>core/review/island_settings</name>
  <message>
   <source>Islands are judged once, at the start of an outage of mean length, though what these plants can give changes before the supply is back: {ids}. The indices may be far too high or too low.</source>
   <translation>As ilhas são julgadas uma só vez, no início de uma interrupção de duração média, mas o que estas usinas podem gerar muda antes de o suprimento voltar: {ids}. Os índices podem estar muito altos ou muito baixos.</translation>
  </message>
  <message>
   <source>These microgrids stay in a larger island and lose load with it, since inner islands are off: {ids}.</source>
   <translation>Estas microrredes ficam em uma ilha maior e perdem carga com ela, pois as ilhas internas estão desligadas: {ids}.</translation>
  </message>
  <message>
   <source>Follow islands through time</source>
   <translation>Acompanhar as ilhas no tempo</translation>
  </message>
  <message>
   <source>Let inner islands leave</source>
   <translation>Deixar as ilhas internas se separarem</translation>
  </message>
  <message>
   <source>Set island_time to chronological.</source>
   <translation>Defina island_time como chronological.</translation>
  </message>
  <message>
   <source>Set inner_islands to true.</source>
   <translation>Defina inner_islands como true.</translation>
  </message>
 </context>
 <context>
  <name>core/review/loops</name>
  <message>
   <source>No device parts these branches of a loop, so none backs up another: {ids}.</source>
   <translation>Nenhum dispositivo separa estes ramos de um anel, e nenhum serve de reserva a outro: {ids}.</translation>
  </message>
  <message>
   <source>Closed in a loop, these carry any load, whatever their spare capacity: {ids}.</source>
   <translation>Fechados em anel, estes levam qualquer carga, seja qual for sua capacidade de reserva: {ids}.</translation>
  </message>
  <message>
   <source>Check with the power flow that each side can carry the loop, or compare with transfer unlimited.</source>
   <translation>Confira no fluxo de potência se cada lado suporta o anel, ou compare com transferência ilimitada.</translation>
  </message>
  <message>
   <source>With one of {ids} out, the rest are taken to carry a peak of {peak:.0f} kW on {rating:.0f} kVA.</source>
   <translation>Com um de {ids} fora, supõe-se que os demais levam uma ponta de {peak:.0f} kW com {rating:.0f} kVA.</translation>
  </message>
  <message>
   <source>The non-sequential method sheds what they cannot carry.</source>
   <translation>O método não sequencial corta o que eles não suportam.</translation>
  </message>
  <message>
   <source>Put a breaker or switch at both ends of each.</source>
   <translation>Ponha um disjuntor ou uma chave nas duas pontas de cada um.</translation>
  </message>
 </context>
 <context>
  <name>core/review/moved_load</name>
  <message>
   <source>To check one transfer, close its tie and open the switch beside the fault in an alternative.</source>
   <translation>Para verificar uma transferência, feche sua interligação e abra a chave junto à falta em uma alternativa.</translation>
  </message>
  <message>
   <source>A fault on load that a tie carries is taken to trip the protection of its usual supply, and so spares the tie's feeder: {ids}.</source>
   <translation>Supõe-se que uma falta na carga atendida por uma interligação faz atuar a proteção de seu suprimento habitual, e assim poupa o alimentador da interligação: {ids}.</translation>
  </message>
  <message>
   <source>It is timed at the currents of the normal configuration.</source>
   <translation>Seus tempos são os das correntes da configuração normal.</translation>
  </message>
  <message>
   <source>That is roughly {count} faults a year.</source>
   <translation>São cerca de {count} faltas por ano.</translation>
  </message>
 </context>
 <context>
  <name>core/review/repaired</name>
  <message>
   <source>Lines and load points that the file joins to no source</source>
   <translation>Linhas e pontos de carga que o arquivo não liga a nenhuma fonte</translation>
  </message>
  <message>
   <source>They count in no index. Connect them, or close the switch that feeds them.</source>
   <translation>Não contam em nenhum indicador. Conecte-os ou feche a chave que os alimenta.</translation>
  </message>
  <message>
   <source>Branches that closed a loop, and now end at their nearer bus</source>
   <translation>Ramos que fechavam um anel e agora ficam ligados só à barra mais próxima</translation>
  </message>
  <message>
   <source>The shortest routes were kept. Check where each loop is really open.</source>
   <translation>Os caminhos mais curtos foram mantidos. Verifique onde cada anel é de fato aberto.</translation>
  </message>
  <message>
   <source>Branches at a PAC that two feeders shared, where each now has its own bus</source>
   <translation>Ramos em um PAC comum a dois alimentadores, onde cada um agora tem sua barra</translation>
  </message>
  <message>
   <source>They probably share only a pole. Undoing it joins the feeders.</source>
   <translation>Provavelmente só compartilham um poste. Desfazer une os alimentadores.</translation>
  </message>
  <message>
   <source>Feeders whose first PAC is on no line, and that now start at their breaker</source>
   <translation>Alimentadores cujo PAC inicial não está em nenhuma linha e que agora começam no disjuntor</translation>
  </message>
  <message>
   <source>Check that each source stands at its substation.</source>
   <translation>Verifique se cada fonte está na sua subestação.</translation>
  </message>
  <message>
   <source>Open switches whose far side was inferred from the map</source>
   <translation>Chaves abertas cujo outro lado foi inferido pelo mapa</translation>
  </message>
  <message>
   <source>Each was joined to a line end within 5 m. A tie that is not real makes outages too short.</source>
   <translation>Cada uma foi ligada a uma ponta de linha a até 5 m. Uma interligação que não existe encurta demais as interrupções.</translation>
  </message>
  <message>
   <source>Fuse holders with a solid link, taken as switches</source>
   <translation>Chaves fusíveis com lâmina, tratadas como chaves</translation>
  </message>
  <message>
   <source>Undo it for those that do hold a fuse.</source>
   <translation>Desfaça para as que têm elo fusível.</translation>
  </message>
  <message>
   <source>Devices with an unknown code, taken as switches</source>
   <translation>Dispositivos de código desconhecido, tratados como chaves</translation>
  </message>
  <message>
   <source>Change the kind of any that trips.</source>
   <translation>Altere a espécie dos que atuam em faltas.</translation>
  </message>
  <message>
   <source>Sectionalizers that are not directly under a recloser</source>
   <translation>Seccionalizadores que não estão logo a jusante de um religador</translation>
  </message>
  <message>
   <source>They act as plain switches, unless the device above them recloses.</source>
   <translation>Agem como chaves comuns, a menos que o dispositivo a montante religue.</translation>
  </message>
  <message>
   <source>Lines with no length, measured on the map</source>
   <translation>Linhas sem comprimento, medidas no mapa</translation>
  </message>
  <message>
   <source>Each is now the straight distance between its ends.</source>
   <translation>Cada uma tem agora a distância em linha reta entre suas pontas.</translation>
  </message>
  <message>
   <source>Breakers put at the heads of feeders</source>
   <translation>Disjuntores colocados na saída dos alimentadores</translation>
  </message>
  <message>
   <source>The file's own is often outside the feeder, or missing.</source>
   <translation>O do arquivo muitas vezes falta ou fica fora do alimentador.</translation>
  </message>
  <message>
   <source>Transformers filed with medium voltage on PAC_2, and turned round</source>
   <translation>Transformadores declarados com a média tensão no PAC_2, e invertidos</translation>
  </message>
  <message>
   <source>The end on the medium-voltage network is now the From bus.</source>
   <translation>O lado da rede de média tensão é agora a barra de origem.</translation>
  </message>
  <message>
   <source>Medium-voltage customers filed on a transformer's low side, and moved to its high side</source>
   <translation>Consumidores de média tensão declarados no secundário de um transformador, e movidos para o primário</translation>
  </message>
  <message>
   <source>Failures of that transformer no longer count for them.</source>
   <translation>As falhas desse transformador deixam de contar para eles.</translation>
  </message>
  <message>
   <source>Load points where a customer's several rows were added up</source>
   <translation>Pontos de carga com vários registros de um consumidor somados</translation>
  </message>
  <message>
   <source>Undoing it counts each row in service, and drops the other rows' months.</source>
   <translation>Desfazer conta cada registro ativo e descarta os meses dos demais.</translation>
  </message>
  <message>
   <source>Plants with a unit rated below its mean output</source>
   <translation>Usinas com unidade de potência nominal menor que a geração média</translation>
  </message>
  <message>
   <source>The rating may be in MW, or a filler. Enter unit_kw.</source>
   <translation>A potência pode estar em MW ou ser fictícia. Informe unit_kw.</translation>
  </message>
  <message>
   <source>Lines whose conductor has no impedance in the file</source>
   <translation>Linhas cujo condutor não tem impedância no arquivo</translation>
  </message>
  <message>
   <source>Their type's typical values stand in.</source>
   <translation>Valem os valores típicos do seu tipo.</translation>
  </message>
  <message>
   <source>Branches whose id another had, and that were numbered</source>
   <translation>Ramos com id repetido, que foram numerados</translation>
  </message>
  <message>
   <source>Check that none is one asset filed twice. Customers went by their CTMT, and within a feeder to the first.</source>
   <translation>Verifique se nenhum é um mesmo ativo cadastrado duas vezes. Os consumidores seguiram seu CTMT e, dentro de um alimentador, foram para o primeiro.</translation>
  </message>
  <message>
   <source>Lines drawn from PAC_2 to PAC_1, and turned round</source>
   <translation>Linhas desenhadas do PAC_2 para o PAC_1, e invertidas</translation>
  </message>
  <message>
   <source>It placed their buses, and changes no result.</source>
   <translation>Isso posicionou suas barras e não altera nenhum resultado.</translation>
  </message>
  <message>
   <source>Undo the repair</source>
   <translation>Desfazer a correção</translation>
  </message>
  <message>
   <source>Accept</source>
   <translation>Aceitar</translation>
  </message>
 </context>
 <context>
  <name>core/review/rough_flows</name>
  <message>
   <source>Regulators are plain connections, so voltages beyond them read low and currents high.</source>
   <translation>Os reguladores são simples conexões, e por isso as tensões depois deles ficam baixas e as correntes, altas.</translation>
  </message>
  <message>
   <source>Peaks are estimated from energy and typical days, and are taken to coincide, so currents at peak read high.</source>
   <translation>As pontas são estimadas pela energia e pelos dias típicos, e tomadas como coincidentes; por isso as correntes na ponta ficam altas.</translation>
  </message>
  <message>
   <source>Enter measured peak_kw, and draw each regulator as a transformer with its tap.</source>
   <translation>Informe o peak_kw medido e desenhe cada regulador como um transformador com seu tap.</translation>
  </message>
  <message>
   <source>Ties may carry more than this study lets them.</source>
   <translation>As interligações podem suportar mais do que este estudo permite.</translation>
  </message>
 </context>
 <context>
  <name>core/review/shared_rivers</name>
  <message>
   <source>These plants share a river, but their flows are taken as independent, so droughts seem too mild: {ids}.</source>
   <translation>Estas usinas estão no mesmo rio, mas suas vazões são tomadas como independentes, e as secas parecem brandas demais: {ids}.</translation>
  </message>
  <message>
   <source>Enter them as one plant of several units.</source>
   <translation>Informe-as como uma só usina de várias unidades.</translation>
  </message>
 </context>
 <context>
  <name>core/review/suggested</name>
  <message>
   <source>Apply them in the field, or enter the real ones. Then delete the note on them from the description.</source>
   <translation>Aplique-os em campo, ou informe os reais. Depois apague da descrição a nota sobre eles.</translation>
  </message>
  <message>
   <source>They are in the field</source>
   <translation>Já estão em campo</translation>
  </message>
  <message>
   <source>The coordination, and any index by curves, hold only with these settings.</source>
   <translation>A coordenação, e todo índice por curvas, só valem com estes ajustes.</translation>
  </message>
 </context>
 <context>
  <name>core/review/weather</name>
  <message>
   <source>The weather for {plants} is built in, from three sites in the United States: North Carolina, Florida and Alaska. It decides the storage needed and the weak months.</source>
   <translation>O clima de {plants} é o embutido, de três locais dos Estados Unidos: Carolina do Norte, Flórida e Alasca. Ele determina o armazenamento necessário e os meses fracos.</translation>
  </message>
  <message>
   <source>Import your site's hourly series under Profiles, and name it as each plant's profile.</source>
   <translation>Importe a série horária do seu local em Perfis e indique-a como o perfil de cada usina.</translation>
  </message>
 </context>
 <context>
  <name>core/stochastic/demand</name>
  <message>
   <source>Enter customers, or estimate them with Edit &gt; Fill in missing data or convert --fill.</source>
   <translation>Informe os consumidores, ou estime-os com Editar &gt; Preencher dados ausentes ou convert --fill.</translation>
  </message>
  <message>
   <source>Enter average_kw or peak_kw.</source>
   <translation>Informe average_kw ou peak_kw.</translation>
  </message>
  <message>
   <source>has an average load ({average_kw:g} kW) above its peak ({peak_kw:g} kW)</source>
   <translation>tem carga média ({average_kw:g} kW) acima do seu pico ({peak_kw:g} kW)</translation>
  </message>
  <message>
   <source>Load points have an average load above their peak: {ids}.</source>
   <translation>Pontos de carga têm carga média acima do pico: {ids}.</translation>
  </message>
  <message>
   <source>Use one of {known}, import it, or leave it empty.</source>
   <translation>Use um de {known}, importe-o ou deixe vazio.</translation>
  </message>
  <message>
   <source>has no customer count</source>
   <translation>não tem número de consumidores</translation>
  </message>
  <message>
   <source>has no power</source>
   <translation>não tem potência</translation>
  </message>
  <message>
   <source>Load points have no customer count: {ids}.</source>
   <translation>Pontos de carga não têm número de consumidores: {ids}.</translation>
  </message>
  <message>
   <source>Load points have no power: {ids}.</source>
   <translation>Pontos de carga não têm potência: {ids}.</translation>
  </message>
  <message>
   <source>names the unknown profile {profile}</source>
   <translation>indica o perfil desconhecido {profile}</translation>
  </message>
 </context>
 <context>
  <name>core/stochastic/equivalents</name>
  <message>
   <source>λ = {failure_rate:.6g} /yr, r = {repair_h:.6g} h, U = {unavailability_h:.6g} h/yr</source>
   <translation>λ = {failure_rate:.6g} /ano, r = {repair_h:.6g} h, U = {unavailability_h:.6g} h/ano</translation>
  </message>
  <message>
   <source>There is no arrangement {arrangement!r}.</source>
   <translation>Não existe o arranjo {arrangement!r}.</translation>
  </message>
  <message>
   <source>Use one of: {arrangements}.</source>
   <translation>Use um destes: {arrangements}.</translation>
  </message>
  <message>
   <source>A rate or a time is negative or not an ordinary number.</source>
   <translation>Uma taxa ou um tempo é negativo ou não é um número comum.</translation>
  </message>
  <message>
   <source>Enter 0 or more.</source>
   <translation>Informe 0 ou mais.</translation>
  </message>
  <message>
   <source>the one in service and its spare</source>
   <translation>o que está em serviço e sua reserva</translation>
  </message>
  <message>
   <source>at least one</source>
   <translation>ao menos um</translation>
  </message>
  <message>
   <source>This arrangement cannot have {count} components.</source>
   <translation>Este arranjo não pode ter {count} componentes.</translation>
  </message>
  <message>
   <source>Give {wanted}.</source>
   <translation>Informe {wanted}.</translation>
  </message>
 </context>
 <context>
  <name>core/stochastic/injections</name>
  <message>
   <source>Use one of: {load_levels}.</source>
   <translation>Use um destes: {load_levels}.</translation>
  </message>
  <message>
   <source>Add it to load_levels.</source>
   <translation>Acrescente-o a load_levels.</translation>
  </message>
  <message>
   <source>There is no load level {name!r}.</source>
   <translation>Não existe o patamar de carga {name!r}.</translation>
  </message>
  <message>
   <source>Enter unit_kw.</source>
   <translation>Informe unit_kw.</translation>
  </message>
 </context>
 <context>
  <name>core/stochastic/levels</name>
  <message>
   <source>average</source>
   <translation>média</translation>
  </message>
  <message>
   <source>level</source>
   <translation>patamar</translation>
  </message>
 </context>
 <context>
  <name>core/stochastic/modes</name>
  <message>
   <source>The storms would fill the whole year.</source>
   <translation>As tempestades ocupariam o ano inteiro.</translation>
  </message>
  <message>
   <source>Lower storms_per_year or storm_h.</source>
   <translation>Reduza storms_per_year ou storm_h.</translation>
  </message>
 </context>
 <context>
  <name>core/stochastic/profiles</name>
  <message>
   <source>The load model of the IEEE Reliability Test System (1979).</source>
   <translation>O modelo de carga do IEEE Reliability Test System (1979).</translation>
  </message>
  <message>
   <source>A level panel in NREL's typical years for Greensboro, Miami and Sand Point.</source>
   <translation>Um painel horizontal nos anos típicos do NREL para Greensboro, Miami e Sand Point.</translation>
  </message>
  <message>
   <source>An 80 m turbine in NREL's typical years for Greensboro, Miami and Sand Point.</source>
   <translation>Uma turbina de 80 m nos anos típicos do NREL para Greensboro, Miami e Sand Point.</translation>
  </message>
 </context>
 <context>
  <name>core/stochastic/rivers</name>
  <message>
   <source>has both a river and a flow series</source>
   <translation>tem um rio e também uma série de vazões</translation>
  </message>
  <message>
   <source>has flow states but no series to make them from</source>
   <translation>tem estados de vazão, mas nenhuma série de onde extraí-los</translation>
  </message>
  <message>
   <source>Empty river, or else profile and flow_states.</source>
   <translation>Esvazie river, ou então profile e flow_states.</translation>
  </message>
  <message>
   <source>names the river {river}, which has no transitions</source>
   <translation>indica o rio {river}, que não tem transições</translation>
  </message>
  <message>
   <source>Choose a profile, or empty flow_states.</source>
   <translation>Escolha um perfil ou esvazie flow_states.</translation>
  </message>
  <message>
   <source>has the river {river}, some of whose flows cannot be reached from the others</source>
   <translation>tem o rio {river}, em que algumas vazões não são alcançadas a partir das outras</translation>
  </message>
  <message>
   <source>Add them to river_transitions, or empty river.</source>
   <translation>Acrescente-as a river_transitions ou esvazie river.</translation>
  </message>
  <message>
   <source>Give every flow a transition in and one out.</source>
   <translation>Dê a cada vazão uma transição de entrada e uma de saída.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/adequacy</name>
  <message>
   <source>Sources are left out, so these figures are those of running on the generators alone.</source>
   <translation>As fontes ficam de fora; estes valores são os da operação só com os geradores.</translation>
  </message>
  <message>
   <source>Batteries with limited energy are left out: {left_out}.</source>
   <translation>Baterias de energia limitada ficam de fora: {left_out}.</translation>
  </message>
  <message>
   <source>Loads with no profile are held at their peak all year: {flat}.</source>
   <translation>Cargas sem perfil ficam no pico o ano todo: {flat}.</translation>
  </message>
  <message>
   <source>There are too many capacity states to keep apart, so near ones share the steps of a grid.</source>
   <translation>Há estados de capacidade demais para mantê-los separados, e os próximos dividem os degraus de uma grade.</translation>
  </message>
  <message>
   <source>Use one of: {microgrids}.</source>
   <translation>Use uma destas: {microgrids}.</translation>
  </message>
  <message>
   <source>Draw its boundary first.</source>
   <translation>Desenhe antes o seu contorno.</translation>
  </message>
  <message>
   <source>There is no microgrid {microgrid!r}.</source>
   <translation>Não existe a microrrede {microgrid!r}.</translation>
  </message>
  <message>
   <source>Adequacy sets generators against loads, and one of them is missing.</source>
   <translation>A adequação compara geradores com cargas, e falta um dos dois.</translation>
  </message>
  <message>
   <source>Place both.</source>
   <translation>Insira ambos.</translation>
  </message>
  <message>
   <source>To count a grid supply, enter it as a generator.</source>
   <translation>Para contar o suprimento da rede, cadastre-o como gerador.</translation>
  </message>
  <message>
   <source>Empty unit_kwh to count one at its full power.</source>
   <translation>Esvazie unit_kwh para contar uma bateria com toda a sua potência.</translation>
  </message>
  <message>
   <source>Give them a profile, or enter load levels.</source>
   <translation>Dê-lhes um perfil ou informe patamares de carga.</translation>
  </message>
  <message>
   <source>The mean capacity is kept; the risk comes out slightly high.</source>
   <translation>A capacidade média se mantém; o risco sai um pouco alto.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/coordination/digest</name>
  <message>
   <source>See them in the Protect workspace, or with gridrel faults. To count them, set tripping to curves.</source>
   <translation>Veja-as no espaço de trabalho Proteger, ou com gridrel faults. Para considerá-las, defina tripping como curves.</translation>
  </message>
  <message>
   <source>The indices assume that the nearest device trips.</source>
   <translation>Os índices supõem que atua o dispositivo mais próximo.</translation>
  </message>
  <message>
   <source>By the devices' curves, {index} would change by {change} a year.</source>
   <translation>Pelas curvas dos dispositivos, o {index} mudaria em {change} por ano.</translation>
  </message>
  <message>
   <source>Some of the data on protection is assumed or in doubt.</source>
   <translation>Parte dos dados de proteção é suposta ou duvidosa.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/coordination/findings</name>
  <message>
   <source>The coordination of devices cannot be checked. {reason}</source>
   <translation>A coordenação dos dispositivos não pode ser verificada. {reason}</translation>
  </message>
  <message>
   <source>Sun and wind are taken to feed every fault, all year, which overstates what they do to the protection: {ids}.</source>
   <translation>Supõe-se que as usinas solares e eólicas alimentam toda falta, o ano todo, o que exagera seu efeito na proteção: {ids}.</translation>
  </message>
  <message>
   <source>These devices have no curves, so they act by position: {ids}.</source>
   <translation>Estes dispositivos não têm curvas, por isso atuam pela posição: {ids}.</translation>
  </message>
  <message>
   <source>Enter their links and settings, or let GridRel suggest them.</source>
   <translation>Informe seus elos e ajustes, ou deixe o GridRel sugeri-los.</translation>
  </message>
  <message>
   <source>These have no fast curve, so they save every fuse, whatever the current: {ids}.</source>
   <translation>Estes não têm curva rápida, por isso preservam todo fusível, qualquer que seja a corrente: {ids}.</translation>
  </message>
  <message>
   <source>Faults with a common cause are cleared by position, not by curves: {ids}.</source>
   <translation>Faltas de causa comum são eliminadas pela posição, não pelas curvas: {ids}.</translation>
  </message>
  <message>
   <source>Where outages overlap on a closed loop, the second fault is cleared by position, not by curves.</source>
   <translation>Quando desligamentos se sobrepõem num anel fechado, a segunda falta é eliminada pela posição, não pelas curvas.</translation>
  </message>
  <message>
   <source>Ground faults here have no path to ground, so they go by position: {ids}.</source>
   <translation>Aqui as faltas à terra não têm caminho para a terra, por isso seguem a posição: {ids}.</translation>
  </message>
  <message>
   <source>Check the vector groups. If the network is ungrounded, make sure that such faults do trip.</source>
   <translation>Confira os grupos de ligação. Se a rede não é aterrada, certifique-se de que essas faltas causam disparo.</translation>
  </message>
  <message>
   <source>Faults beyond a converter, or at an unknown voltage, have no current and go by position: {ids}.</source>
   <translation>Faltas além de um conversor, ou em tensão desconhecida, não têm corrente e seguem a posição: {ids}.</translation>
  </message>
  <message>
   <source>Compare with an alternative that leaves them out.</source>
   <translation>Compare com uma alternativa sem elas.</translation>
  </message>
  <message>
   <source>Enter their fast curves.</source>
   <translation>Informe suas curvas rápidas.</translation>
  </message>
  <message>
   <source>Check that the devices of their lines are coordinated.</source>
   <translation>Confira se os dispositivos das suas linhas estão coordenados.</translation>
  </message>
  <message>
   <source>Check the coordination with each branch of the loop open.</source>
   <translation>Verifique a coordenação com cada ramo do anel aberto.</translation>
  </message>
  <message>
   <source>Enter any missing voltage, and check the others by hand.</source>
   <translation>Informe a tensão que faltar e confira as demais à mão.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/coordination/wording</name>
  <message>
   <source>No device sees {faults}, so the source has to clear them.</source>
   <translation>Nenhum dispositivo enxerga {faults}, por isso a fonte tem de eliminá-las.</translation>
  </message>
  <message>
   <source>Once closed, the tie {device} may carry {current} at peak, and it acts from {limit} A.</source>
   <translation>Uma vez fechada, a interligação {device} pode conduzir {current} na ponta, e atua a partir de {limit} A.</translation>
  </message>
  <message>
   <source>Problems of coordination: {count}.</source>
   <translation>Problemas de coordenação: {count}.</translation>
  </message>
  <message>
   <source>phase faults on {where} at {current}</source>
   <translation>faltas entre fases em {where} com {current}</translation>
  </message>
  <message>
   <source>Cost: {index} {saifi}, MAIFI {maifi}.</source>
   <translation>Custo: {index} {saifi}, MAIFI {maifi}.</translation>
  </message>
  <message>
   <source>Neither {device} nor a device above it sees {faults}, so the source has to clear them.</source>
   <translation>Nem {device} nem um dispositivo a montante enxerga {faults}, por isso a fonte tem de eliminá-las.</translation>
  </message>
  <message>
   <source>Lower the pickup or the link, set a ground element, or add a device nearer to them.</source>
   <translation>Reduza a partida ou o elo, ajuste uma unidade de terra, ou acrescente um dispositivo mais perto delas.</translation>
  </message>
  <message>
   <source>{device} does not see {faults}, so {other} clears them.</source>
   <translation>{device} não enxerga {faults}, por isso {other} as elimina.</translation>
  </message>
  <message>
   <source>Lower its pickup or its link, set a ground element, or add a device nearer to them.</source>
   <translation>Reduza sua partida ou seu elo, ajuste uma unidade de terra, ou acrescente um dispositivo mais perto delas.</translation>
  </message>
  <message>
   <source>{device} trips for {faults}, which are not its to clear.</source>
   <translation>{device} atua para {faults}, que não lhe cabe eliminar.</translation>
  </message>
  <message>
   <source>Give it a direction, or make it slower than the device that should clear them.</source>
   <translation>Dê-lhe uma direção, ou torne-o mais lento que o dispositivo que deve eliminá-las.</translation>
  </message>
  <message>
   <source>The instantaneous element of {other} reaches past {device}, for {faults}.</source>
   <translation>A unidade instantânea de {other} alcança além de {device}, para {faults}.</translation>
  </message>
  <message>
   <source>Set it above the greatest fault beyond the lower device.</source>
   <translation>Ajuste-a acima da maior falta além do dispositivo a jusante.</translation>
  </message>
  <message>
   <source>{other} acts before {device} has cleared {faults}.</source>
   <translation>{other} atua antes de {device} eliminar {faults}.</translation>
  </message>
  <message>
   <source>Make the upper device slower or the lower one quicker, or let GridRel suggest settings.</source>
   <translation>Torne o dispositivo a montante mais lento ou o a jusante mais rápido, ou deixe o GridRel sugerir ajustes.</translation>
  </message>
  <message>
   <source>{other} does not save the fuse {device} from {faults}.</source>
   <translation>{other} não preserva o fusível {device} de {faults}.</translation>
  </message>
  <message>
   <source>Use a larger or slower link, a quicker fast curve or a lower pickup.</source>
   <translation>Use um elo maior ou mais lento, uma curva rápida mais veloz ou uma partida menor.</translation>
  </message>
  <message>
   <source>{other} trips on its fast curve for {faults}, which {device} should clear alone.</source>
   <translation>{other} atua na curva rápida para {faults}, que {device} deveria eliminar sozinho.</translation>
  </message>
  <message>
   <source>Slow that fast curve, or give the lower device a quicker one. If it is meant to save fuses, say so.</source>
   <translation>Retarde essa curva rápida, ou dê uma mais veloz ao dispositivo a jusante. Se ela deve preservar fusíveis, indique isso.</translation>
  </message>
  <message>
   <source>{device} carries {current} at peak, too much for its pickup or rating of {limit} A and the load margin.</source>
   <translation>{device} conduz {current} na ponta, demais para sua partida ou corrente nominal de {limit} A e a margem de carga.</translation>
  </message>
  <message>
   <source>Raise the pickup, or use a larger link.</source>
   <translation>Aumente a partida, ou use um elo maior.</translation>
  </message>
  <message>
   <source>The link of {device} is too small for its transformer's rated {current}, or for its inrush.</source>
   <translation>O elo de {device} é pequeno demais para os {current} nominais do seu transformador, ou para sua corrente de energização.</translation>
  </message>
  <message>
   <source>Use a larger or slower link.</source>
   <translation>Use um elo maior ou mais lento.</translation>
  </message>
  <message>
   <source>{device} sees {faults} with less than the reach margin.</source>
   <translation>{device} enxerga {faults} com menos que a margem de alcance.</translation>
  </message>
  <message>
   <source>{other} follows {device} with less than the margin, for {faults}.</source>
   <translation>{other} segue {device} com menos que a margem, para {faults}.</translation>
  </message>
  <message>
   <source>{other} saves the fuse {device} with less than the margin, for {faults}.</source>
   <translation>{other} preserva o fusível {device} com menos que a margem, para {faults}.</translation>
  </message>
  <message>
   <source>With the tie {other} closed, {device} may carry {current} at peak, and it acts from {limit} A.</source>
   <translation>Com a interligação {other} fechada, {device} pode conduzir {current} na ponta, e atua a partir de {limit} A.</translation>
  </message>
  <message>
   <source>Raise the pickup or use a larger link, or limit what the tie transfers.</source>
   <translation>Aumente a corrente de partida, use um elo maior ou limite o que a interligação transfere.</translation>
  </message>
  <message>
   <source>{device} is slow to clear {faults}.</source>
   <translation>{device} demora a eliminar {faults}.</translation>
  </message>
  <message>
   <source>Make it quicker, add a device nearer to them, or raise slowest_clearing_s.</source>
   <translation>Torne-o mais rápido, adicione um dispositivo mais perto delas ou aumente slowest_clearing_s.</translation>
  </message>
  <message>
   <source>If {device} fails, {faults} are not left to the next device.</source>
   <translation>Se {device} falhar, {faults} não ficam para o dispositivo seguinte.</translation>
  </message>
  <message>
   <source>ground faults on {where} at {current}</source>
   <translation>faltas à terra em {where} com {current}</translation>
  </message>
  <message>
   <source>faults on {where} at {current}</source>
   <translation>faltas em {where} com {current}</translation>
  </message>
  <message>
   <source>With the plants running: {problem}</source>
   <translation>Com as usinas em operação: {problem}</translation>
  </message>
  <message>
   <source>With the plants off: {problem}</source>
   <translation>Com as usinas paradas: {problem}</translation>
  </message>
  <message>
   <source>The indices take the transfer as holding.</source>
   <translation>Os indicadores supõem que a transferência se mantém.</translation>
  </message>
  <message>
   <source>The indices count no trips on load.</source>
   <translation>Os índices não contam disparos por carga.</translation>
  </message>
  <message>
   <source>The right device still acts, so this costs nothing.</source>
   <translation>O dispositivo certo ainda atua, por isso não há custo.</translation>
  </message>
  <message>
   <source>With no customers, its cost is unknown.</source>
   <translation>Sem consumidores, seu custo é desconhecido.</translation>
  </message>
  <message>
   <source>Cost, with no islands and no limits on ties: {index} {saifi}, MAIFI {maifi}.</source>
   <translation>Custo, sem ilhas e sem limites nas interligações: {index} {saifi}, MAIFI {maifi}.</translation>
  </message>
  <message>
   <source>It takes up to {seconds} s.</source>
   <translation>Leva até {seconds} s.</translation>
  </message>
  <message>
   <source>Likewise {devices}.</source>
   <translation>Da mesma forma, {devices}.</translation>
  </message>
  <message>
   <source>That cost, and indices by curves, take the plants as running all year, even at night.</source>
   <translation>Esse custo, e os índices por curvas, supõem as usinas em operação o ano todo, mesmo à noite.</translation>
  </message>
  <message>
   <source>Advisory notes: {count}.</source>
   <translation>Observações: {count}.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/endurance</name>
  <message>
   <source>Give the month, day and time, as in 07-15 18:00. The year has no 29 February.</source>
   <translation>Informe o mês, o dia e a hora, como em 07-15 18:00. O ano não tem 29 de fevereiro.</translation>
  </message>
  <message>
   <source>An outage cannot be followed for {hours:g} h.</source>
   <translation>Não é possível acompanhar uma interrupção por {hours:g} h.</translation>
  </message>
  <message>
   <source>The start {start!r} is not a moment of the year.</source>
   <translation>O início {start!r} não é um momento do ano.</translation>
  </message>
  <message>
   <source>Enter more than 0 and at most {most:g}.</source>
   <translation>Informe mais de 0 e no máximo {most:g}.</translation>
  </message>
  <message>
   <source>There is no weather year {year}.</source>
   <translation>Não há o ano meteorológico {year}.</translation>
  </message>
  <message>
   <source>Enter 1 to {most}.</source>
   <translation>Informe de 1 a {most}.</translation>
  </message>
  <message>
   <source>No failure forms an island.</source>
   <translation>Nenhuma falha forma ilha.</translation>
  </message>
  <message>
   <source>This island has no plant {id!r}.</source>
   <translation>Esta ilha não tem a usina {id!r}.</translation>
  </message>
  <message>
   <source>Plant {id} has fewer units than are named as out.</source>
   <translation>A usina {id} tem menos unidades do que as indicadas como fora de serviço.</translation>
  </message>
  <message>
   <source>Name it at most {units} times.</source>
   <translation>Indique-a no máximo {units} vezes.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/endurance_caveats</name>
  <message>
   <source>Endurance assumes the islanding level {level}. The indices and Resilience keep the project's: {chosen}.</source>
   <translation>A Autonomia supõe o nível de ilhamento {level}. Os índices e a Resiliência mantêm o do projeto: {chosen}.</translation>
  </message>
  <message>
   <source>Set islanding to adequacy or a stricter level.</source>
   <translation>Defina islanding como adequacy ou um nível mais rigoroso.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/fault_levels</name>
  <message>
   <source>Add a source or a machine, and give it a voltage.</source>
   <translation>Acrescente uma fonte ou uma máquina, e informe sua tensão.</translation>
  </message>
  <message>
   <source>Nothing feeds a fault on any bus.</source>
   <translation>Nada alimenta uma falta em barra alguma.</translation>
  </message>
  <message>
   <source>These devices have no curves, so their coordination is not checked: {ids}.</source>
   <translation>Estes dispositivos não têm curvas, por isso sua coordenação não é verificada: {ids}.</translation>
  </message>
  <message>
   <source>There is no point {share:g} of the way along a line {id}.</source>
   <translation>Não existe um ponto a {share:g} do comprimento de uma linha {id}.</translation>
  </message>
  <message>
   <source>Name a line, and give a share from 0 to 1.</source>
   <translation>Indique uma linha e uma fração de 0 a 1.</translation>
  </message>
  <message>
   <source>There is no bus, line or transformer {id}.</source>
   <translation>Não existe barra, linha ou transformador {id}.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/flow_basis</name>
  <message>
   <source>peak load, but the average where no peak is given ({count})</source>
   <translation>carga de ponta, mas a média onde falta a ponta ({count})</translation>
  </message>
  <message>
   <source>plants at full output</source>
   <translation>usinas a plena potência</translation>
  </message>
  <message>
   <source>Solved for {basis}.</source>
   <translation>Resolvido para {basis}.</translation>
  </message>
  <message>
   <source>load level {level} alone</source>
   <translation>só o patamar {level}</translation>
  </message>
  <message>
   <source>peak load</source>
   <translation>carga de ponta</translation>
  </message>
  <message>
   <source>average load, as no peak is given</source>
   <translation>carga média, pois falta a ponta</translation>
  </message>
  <message>
   <source>plants at their set points</source>
   <translation>usinas na potência programada</translation>
  </message>
  <message>
   <source>plants sharing the load</source>
   <translation>usinas repartindo a carga</translation>
  </message>
  <message>
   <source>idle batteries</source>
   <translation>baterias ociosas</translation>
  </message>
  <message>
   <source>plants at their mean output</source>
   <translation>usinas na geração média</translation>
  </message>
 </context>
 <context>
  <name>core/studies/islanding</name>
  <message>
   <source>Put a breaker, recloser or transfer switch between it and a generator that may island.</source>
   <translation>Ponha um disjuntor, religador ou chave de transferência entre esse ponto e um gerador que possa ilhar.</translation>
  </message>
  <message>
   <source>Nothing that can fail has the id {name!r}.</source>
   <translation>Nada que possa falhar tem o id {name!r}.</translation>
  </message>
  <message>
   <source>Name a line, transformer, device, source or bus.</source>
   <translation>Indique uma linha, um transformador, um dispositivo, uma fonte ou uma barra.</translation>
  </message>
  <message>
   <source>{title}: a fault there forms no island with a load in it.</source>
   <translation>{title}: uma falta ali não forma ilha com carga.</translation>
  </message>
  <message>
   <source>{title}: a fault there forms no island behind {device}.</source>
   <translation>{title}: uma falta ali não forma ilha após {device}.</translation>
  </message>
  <message>
   <source>The island cannot have {units} units running.</source>
   <translation>A ilha não pode ter {units} unidades em operação.</translation>
  </message>
  <message>
   <source>Enter 0 to {up}.</source>
   <translation>Informe de 0 a {up}.</translation>
  </message>
  <message>
   <source>The island's units cannot give {generation_kw:g} kW.</source>
   <translation>As unidades da ilha não podem fornecer {generation_kw:g} kW.</translation>
  </message>
  <message>
   <source>Enter 0 to {most_kw:g}.</source>
   <translation>Informe de 0 a {most_kw:g}.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/power_flow</name>
  <message>
   <source>These plants hold their voltage only by giving more than their kVA: {ids}.</source>
   <translation>Estas usinas só mantêm sua tensão fornecendo mais que seus kVA: {ids}.</translation>
  </message>
  <message>
   <source>Empty voltage_pu and enter the q_set_kvar that each can give, or correct unit_kva.</source>
   <translation>Esvazie voltage_pu e informe o q_set_kvar que cada uma pode fornecer, ou corrija unit_kva.</translation>
  </message>
  <message>
   <source>This power flow is only a rough one.</source>
   <translation>Este fluxo de potência é apenas aproximado.</translation>
  </message>
  <message>
   <source>The power flow did not converge; the network probably cannot carry this load.</source>
   <translation>O fluxo de carga não convergiu; provavelmente a rede não suporta esta carga.</translation>
  </message>
  <message>
   <source>Loads with no active power draw no reactive power either: {ids}.</source>
   <translation>Cargas sem potência ativa também não consomem reativa: {ids}.</translation>
  </message>
  <message>
   <source>Enter each as a capacitor, with a negative rating if it draws.</source>
   <translation>Informe cada uma como capacitor, com potência negativa se consome.</translation>
  </message>
  <message>
   <source>A power flow needs a source, or a hydro, thermal or battery plant.</source>
   <translation>O fluxo de carga precisa de uma fonte ou de uma usina hidráulica, térmica ou de baterias.</translation>
  </message>
  <message>
   <source>Add one.</source>
   <translation>Insira uma.</translation>
  </message>
  <message>
   <source>The island has no solution on droop; its plants probably cannot carry this load.</source>
   <translation>A ilha não tem solução com estatismo; provavelmente suas usinas não suportam esta carga.</translation>
  </message>
  <message>
   <source>Check the impedances, voltages and loads, and their units.</source>
   <translation>Confira as impedâncias, tensões e cargas, e suas unidades.</translation>
  </message>
  <message>
   <source>Buses outside {low:g} to {high:g} pu</source>
   <translation>Barras fora da faixa de {low:g} a {high:g} pu</translation>
  </message>
  <message>
   <source>Consider taps, capacitors or larger conductors.</source>
   <translation>Considere taps, capacitores ou condutores maiores.</translation>
  </message>
  <message>
   <source>Branches above their rating</source>
   <translation>Ramos acima da capacidade</translation>
  </message>
  <message>
   <source>Move load or reinforce them.</source>
   <translation>Transfira carga ou reforce-os.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/reliability</name>
  <message>
   <source>Analytic</source>
   <translation>Analítico</translation>
  </message>
  <message>
   <source>Koval-Billinton</source>
   <translation>Koval-Billinton</translation>
  </message>
  <message>
   <source>Cut sets</source>
   <translation>Cortes mínimos</translation>
  </message>
  <message>
   <source>Sequential Monte Carlo</source>
   <translation>Monte Carlo sequencial</translation>
  </message>
  <message>
   <source>Non-sequential Monte Carlo</source>
   <translation>Monte Carlo não sequencial</translation>
  </message>
  <message>
   <source>There is no method {name!r}.</source>
   <translation>Não existe o método {name!r}.</translation>
  </message>
  <message>
   <source>No load has a supply, so there are no indices.</source>
   <translation>Nenhuma carga tem suprimento, por isso não há índices.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/resilience/caveats</name>
  <message>
   <source>The storm strikes by its severity, whatever is marked as damaged ({lines}).</source>
   <translation>A tempestade age pela sua gravidade, sem considerar o que está marcado como danificado ({lines}).</translation>
  </message>
  <message>
   <source>Its damaged lines are not those of the base: {lines}.</source>
   <translation>Suas linhas danificadas não são as da base: {lines}.</translation>
  </message>
  <message>
   <source>Crews are unlimited, so every repair starts at once and restoration is too quick.</source>
   <translation>As equipes são ilimitadas: todo reparo começa de imediato, e o restabelecimento é rápido demais.</translation>
  </message>
  <message>
   <source>The standard error of the customer-hours is up to {percent:.0f} % of them.</source>
   <translation>O erro padrão dos consumidores-hora chega a {percent:.0f} % deles.</translation>
  </message>
  <message>
   <source>A tenth of the storms or more interrupt nobody. They count with times of 0, which lower the means.</source>
   <translation>Um décimo ou mais das tempestades não interrompe ninguém. Elas contam com tempos de 0, o que baixa as médias.</translation>
  </message>
  <message>
   <source>Fewer customers lose supply, so 90 % of them are back later although fewer hours are lost: {names}.</source>
   <translation>Menos consumidores ficam sem energia, e por isso 90 % deles voltam mais tarde, embora se percam menos horas: {names}.</translation>
  </message>
  <message>
   <source>Use the marked lines</source>
   <translation>Usar as linhas marcadas</translation>
  </message>
  <message>
   <source>Try 1, 2 and 4 crews</source>
   <translation>Testar 1, 2 e 4 equipes</translation>
  </message>
  <message>
   <source>Set resilience_damage to marked.</source>
   <translation>Defina resilience_damage como marked.</translation>
  </message>
  <message>
   <source>Unless that is what it is for, mark the lines in the base.</source>
   <translation>Se não for esse o propósito dela, marque as linhas na base.</translation>
  </message>
  <message>
   <source>Give the numbers of crews in resilience_crews.</source>
   <translation>Informe os números de equipes em resilience_crews.</translation>
  </message>
  <message>
   <source>Raise resilience_storms.</source>
   <translation>Aumente resilience_storms.</translation>
  </message>
  <message>
   <source>Read the percentiles, or study a worse storm.</source>
   <translation>Leia os percentis, ou estude uma tempestade pior.</translation>
  </message>
  <message>
   <source>Rank the alternatives by customer-hours.</source>
   <translation>Ordene as alternativas pelos consumidores-hora.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/resilience/damage</name>
  <message>
   <source>The storm would bring {count:.0f} faults, and at most {most} can be followed.</source>
   <translation>A tempestade traria {count:.0f} faltas, e no máximo {most} podem ser acompanhadas.</translation>
  </message>
  <message>
   <source>Marked as damaged, but with no repair time: {lines}.</source>
   <translation>Com marca de dano, mas sem tempo de reparo: {lines}.</translation>
  </message>
  <message>
   <source>Lower its severity or length, or study fewer feeders.</source>
   <translation>Reduza sua gravidade ou duração, ou estude menos alimentadores.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/resilience/study</name>
  <message>
   <source>Give overhead lines a failure rate and a storm_exposure above 0, or mark the damaged lines.</source>
   <translation>Dê às linhas aéreas uma taxa de falha e um storm_exposure acima de 0, ou marque as linhas danificadas.</translation>
  </message>
  <message>
   <source>Name lines, or common causes whose branches are all lines.</source>
   <translation>Indique linhas, ou causas comuns cujos ramos sejam todos linhas.</translation>
  </message>
  <message>
   <source>Select lines in the base and choose Mark as damaged, or set resilience_damage to severity.</source>
   <translation>Selecione linhas na base e escolha Marcar como danificada, ou defina resilience_damage como severity.</translation>
  </message>
  <message>
   <source>No line can fail in a storm.</source>
   <translation>Nenhuma linha pode falhar numa tempestade.</translation>
  </message>
  <message>
   <source>The base has no line {id}.</source>
   <translation>A base não tem a linha {id}.</translation>
  </message>
  <message>
   <source>No line is marked as damaged.</source>
   <translation>Nenhuma linha está marcada como danificada.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/security/judge</name>
  <message>
   <source>The power flow before any contingency did not converge.</source>
   <translation>O fluxo de carga anterior às contingências não convergiu.</translation>
  </message>
 </context>
 <context>
  <name>core/studies/security/table</name>
  <message>
   <source>The network has DC parts, which the swing study does not model, so only the static limits are applied.</source>
   <translation>A rede tem partes em CC, que o estudo de oscilação não modela; só os limites estáticos são aplicados.</translation>
  </message>
  <message>
   <source>Some simulations found no solution while the machines were still in step. They count as unstable, so critical clearing times may be too short.</source>
   <translation>Algumas simulações ficaram sem solução com as máquinas ainda em sincronismo. Elas contam como instáveis; assim, os tempos críticos de eliminação podem estar curtos demais.</translation>
  </message>
  <message>
   <source>Every fault here is three-phase, and lasts for its own clearing time, whatever the curves say.</source>
   <translation>Toda falta aqui é trifásica e dura seu próprio tempo de eliminação, digam o que disserem as curvas.</translation>
  </message>
  <message>
   <source>Rarer outages of branches, with a probability of {unjudged:.3g} in all, were not judged.</source>
   <translation>Saídas de ramos mais raras, com probabilidade total de {unjudged:.3g}, não foram avaliadas.</translation>
  </message>
  <message>
   <source>Loads with no supply are left out: {unsupplied_loads}.</source>
   <translation>Cargas sem suprimento ficam de fora: {unsupplied_loads}.</translation>
  </message>
  <message>
   <source>States with more units out, with a probability of {beyond:.3g} in all, are not in the table.</source>
   <translation>Estados com mais unidades fora, com probabilidade total de {beyond:.3g}, não estão na tabela.</translation>
  </message>
  <message>
   <source>Name one or two branches that can fail, or none.</source>
   <translation>Indique um ou dois ramos que possam falhar, ou nenhum.</translation>
  </message>
  <message>
   <source>No state has just these branches out: {start}.</source>
   <translation>Nenhum estado tem apenas estes ramos fora: {start}.</translation>
  </message>
  <message>
   <source>The time span is {hours:g} h.</source>
   <translation>O intervalo de tempo é de {hours:g} h.</translation>
  </message>
  <message>
   <source>Enter a number of hours above 0.</source>
   <translation>Informe um número de horas maior que 0.</translation>
  </message>
  <message>
   <source>Judge its islands with islanding set to power-flow.</source>
   <translation>Avalie suas ilhas com o ilhamento por fluxo de carga (power-flow).</translation>
  </message>
  <message>
   <source>Check the machines' data, or shorten step_s.</source>
   <translation>Verifique os dados das máquinas ou reduza step_s.</translation>
  </message>
  <message>
   <source>Give each contingency the time that its devices take.</source>
   <translation>Dê a cada contingência o tempo que seus dispositivos levam.</translation>
  </message>
  <message>
   <source>Raise most_states.</source>
   <translation>Aumente most_states.</translation>
  </message>
  <message>
   <source>Connect them.</source>
   <translation>Conecte-as.</translation>
  </message>
  <message>
   <source>The adequacy study counts them all.</source>
   <translation>O estudo de adequação considera todos.</translation>
  </message>
  <message>
   <source>{name}, fault at {id}</source>
   <translation>{name}, falta em {id}</translation>
  </message>
  <message>
   <source>names a load with no supply</source>
   <translation>indica uma carga sem suprimento</translation>
  </message>
  <message>
   <source>Connect it, or choose another.</source>
   <translation>Conecte-a ou escolha outra.</translation>
  </message>
  <message>
   <source>No outage</source>
   <translation>Nenhuma saída</translation>
  </message>
 </context>
 <context>
  <name>drawing/charts</name>
  <message>
   <source>target</source>
   <translation>meta</translation>
  </message>
 </context>
 <context>
  <name>drawing/colouring/by_currents</name>
  <message>
   <source>Voltage (pu)</source>
   <translation>Tensão (pu)</translation>
  </message>
  <message>
   <source>Loading (%)</source>
   <translation>Carregamento (%)</translation>
  </message>
  <message>
   <source>Other voltages, or no current</source>
   <translation>Outras tensões, ou sem corrente</translation>
  </message>
  <message>
   <source>No ratings</source>
   <translation>Sem capacidades</translation>
  </message>
 </context>
 <context>
  <name>drawing/colouring/by_indices</name>
  <message>
   <source>Part of {heading}</source>
   <translation>Parte de {heading}</translation>
  </message>
  <message>
   <source>Gain in {heading}</source>
   <translation>Ganho em {heading}</translation>
  </message>
  <message>
   <source>Open tie</source>
   <translation>Interligação aberta</translation>
  </message>
  <message>
   <source>No load beyond</source>
   <translation>Sem carga adiante</translation>
  </message>
  <message>
   <source>No gain</source>
   <translation>Sem ganho</translation>
  </message>
 </context>
 <context>
  <name>drawing/colouring/by_records</name>
  <message>
   <source>Modelled / recorded FIC</source>
   <translation>FIC do modelo / apurado</translation>
  </message>
  <message>
   <source>No record</source>
   <translation>Sem valor apurado</translation>
  </message>
 </context>
 <context>
  <name>drawing/colouring/by_structure</name>
  <message>
   <source>Protected by</source>
   <translation>Protegido por</translation>
  </message>
  <message>
   <source>and {total} more</source>
   <translation>e mais {total}</translation>
  </message>
 </context>
 <context>
  <name>drawing/colouring/modes</name>
  <message>
   <source>Plain</source>
   <translation>Sem cor</translation>
  </message>
  <message>
   <source>Protection zone</source>
   <translation>Zona de proteção</translation>
  </message>
  <message>
   <source>Failure rate λ</source>
   <translation>Taxa de falha λ</translation>
  </message>
  <message>
   <source>Unavailability U</source>
   <translation>Indisponibilidade U</translation>
  </message>
  <message>
   <source>Energy not supplied</source>
   <translation>Energia não suprida</translation>
  </message>
  <message>
   <source>Contribution to SAIDI</source>
   <translation>Contribuição ao SAIDI</translation>
  </message>
  <message>
   <source>Model against records</source>
   <translation>Modelo × apurado</translation>
  </message>
  <message>
   <source>Loading</source>
   <translation>Carregamento</translation>
  </message>
  <message>
   <source>Three-phase fault</source>
   <translation>Falta trifásica</translation>
  </message>
  <message>
   <source>Ground fault</source>
   <translation>Falta à terra</translation>
  </message>
  <message>
   <source>Failure rate {index}</source>
   <translation>Taxa de falha {index}</translation>
  </message>
  <message>
   <source>Unavailability {index}</source>
   <translation>Indisponibilidade {index}</translation>
  </message>
  <message>
   <source>Contribution to {index}</source>
   <translation>Contribuição para o {index}</translation>
  </message>
  <message>
   <source>The diagram cannot be coloured by {mode!r}.</source>
   <translation>O diagrama não pode ser colorido por {mode!r}.</translation>
  </message>
  <message>
   <source>Use one of: {modes}.</source>
   <translation>Use um destes: {modes}.</translation>
  </message>
  <message>
   <source>No supply</source>
   <translation>Sem suprimento</translation>
  </message>
  <message>
   <source>Direct current</source>
   <translation>Corrente contínua</translation>
  </message>
 </context>
 <context>
  <name>drawing/export</name>
  <message>
   <source>One-line</source>
   <translation>Unifilar</translation>
  </message>
  <message>
   <source>Outline</source>
   <translation>Esquema</translation>
  </message>
  <message>
   <source>The project has nothing to draw.</source>
   <translation>O projeto não tem nada a desenhar.</translation>
  </message>
  <message>
   <source>Add a source and some lines.</source>
   <translation>Insira uma fonte e algumas linhas.</translation>
  </message>
  <message>
   <source>A diagram cannot be this kind of file.</source>
   <translation>Um diagrama não pode ser um arquivo desta espécie.</translation>
  </message>
  <message>
   <source>Use .svg, .png or .pdf.</source>
   <translation>Use .svg, .png ou .pdf.</translation>
  </message>
  <message>
   <source>There is no view {view!r}.</source>
   <translation>Não existe a vista {view!r}.</translation>
  </message>
 </context>
 <context>
  <name>drawing/fault_look</name>
  <message>
   <source>After {time_h}</source>
   <translation>Após {time_h}</translation>
  </message>
  <message>
   <source>failed to trip</source>
   <translation>não atuou</translation>
  </message>
  <message>
   <source>failed to close</source>
   <translation>não fechou</translation>
  </message>
  <message>
   <source>Section with the fault</source>
   <translation>Trecho com a falta</translation>
  </message>
  <message>
   <source>Dark</source>
   <translation>Desenergizado</translation>
  </message>
  <message>
   <source>Fed through a tie</source>
   <translation>Alimentado por interligação</translation>
  </message>
  <message>
   <source>Supplied</source>
   <translation>Suprido</translation>
  </message>
  <message>
   <source>Switched</source>
   <translation>Manobrado</translation>
  </message>
  <message>
   <source>closed</source>
   <translation>fechado</translation>
  </message>
  <message>
   <source>blown</source>
   <translation>queimado</translation>
  </message>
  <message>
   <source>open</source>
   <translation>aberto</translation>
  </message>
 </context>
 <context>
  <name>drawing/figure</name>
  <message>
   <source>Drawn by GridRel</source>
   <translation>Desenhado pelo GridRel</translation>
  </message>
 </context>
 <context>
  <name>drawing/label_text</name>
  <message>
   <source>Lengths</source>
   <translation>Comprimentos</translation>
  </message>
  <message>
   <source>Power and ratings</source>
   <translation>Potências e valores nominais</translation>
  </message>
  <message>
   <source>Load point indices</source>
   <translation>Índices dos pontos de carga</translation>
  </message>
  <message>
   <source>{count} cust.</source>
   <translation>{count} cons.</translation>
  </message>
 </context>
 <context>
  <name>drawing/map/background</name>
  <message>
   <source>The background {name} lies elsewhere. Check the coordinates in Settings.</source>
   <translation>O fundo {name} fica em outro lugar. Confira as coordenadas em Configurações.</translation>
  </message>
  <message>
   <source>It is damaged, or too large: save it as a PNG of under 60 million pixels.</source>
   <translation>Está danificado ou é grande demais: salve-o como PNG com menos de 60 milhões de pixels.</translation>
  </message>
  <message>
   <source>Its world file or its tags give it no area on the ground.</source>
   <translation>Seu arquivo de georreferência ou suas tags não lhe dão área no terreno.</translation>
  </message>
  <message>
   <source>There is no such file. Choose it again.</source>
   <translation>O arquivo não existe. Escolha-o de novo.</translation>
  </message>
  <message>
   <source>It cannot be read.</source>
   <translation>Não foi possível lê-lo.</translation>
  </message>
  <message>
   <source>The background {name} is not shown.</source>
   <translation>O fundo {name} não é exibido.</translation>
  </message>
 </context>
 <context>
  <name>drawing/map/figure</name>
  <message>
   <source>No map yet: the buses have no true coordinates.</source>
   <translation>Ainda não há mapa: as barras não têm coordenadas reais.</translation>
  </message>
  <message>
   <source>Fill in Map X and Map Y of at least two buses, or open a GIS, BDGD, OpenDSS or pandapower file that has them.</source>
   <translation>Preencha X no mapa e Y no mapa de pelo menos duas barras, ou abra um arquivo SIG, BDGD, OpenDSS ou pandapower que os tenha.</translation>
  </message>
 </context>
 <context>
  <name>drawing/map/footer</name>
  <message>
   <source>{distance}, estimated from the lines</source>
   <translation>{distance}, estimado pelas linhas</translation>
  </message>
  <message>
   <source>No scale: the lines have no lengths</source>
   <translation>Sem escala: as linhas não têm comprimento</translation>
  </message>
  <message>
   <source>Zoom in for its marker</source>
   <translation>Aproxime para ver o marcador</translation>
  </message>
  <message>
   <source>Its true place</source>
   <translation>Seu local real</translation>
  </message>
  <message>
   <source>Proposed</source>
   <translation>Proposto</translation>
  </message>
 </context>
 <context>
  <name>drawing/map/geometry</name>
  <message>
   <source>Buses without coordinates ({count}) sit by their neighbours.</source>
   <translation>As barras sem coordenadas ({count}) ficam junto das vizinhas.</translation>
  </message>
  <message>
   <source>Buses joined to none with coordinates ({count}) are not shown.</source>
   <translation>As barras sem ligação a outra com coordenadas ({count}) não são exibidas.</translation>
  </message>
 </context>
 <context>
  <name>drawing/map/georeference</name>
  <message>
   <source>Put its world file, {name}, beside it.</source>
   <translation>Ponha ao lado dele seu arquivo de georreferência, {name}.</translation>
  </message>
  <message>
   <source>{name} must hold six numbers, one to a line.</source>
   <translation>{name} deve conter seis números, um por linha.</translation>
  </message>
 </context>
 <context>
  <name>drawing/map/markers</name>
  <message>
   <source>Source</source>
   <translation>Fonte</translation>
  </message>
  <message>
   <source>Recloser</source>
   <translation>Religador</translation>
  </message>
  <message>
   <source>Breaker</source>
   <translation>Disjuntor</translation>
  </message>
  <message>
   <source>Transfer switch</source>
   <translation>Chave de transferência</translation>
  </message>
  <message>
   <source>Tie (open)</source>
   <translation>Interligação (aberta)</translation>
  </message>
  <message>
   <source>Sectionalizer</source>
   <translation>Seccionalizador</translation>
  </message>
  <message>
   <source>Switch</source>
   <translation>Chave</translation>
  </message>
  <message>
   <source>Converter</source>
   <translation>Conversor</translation>
  </message>
  <message>
   <source>Fuse</source>
   <translation>Fusível</translation>
  </message>
  <message>
   <source>Plant</source>
   <translation>Usina</translation>
  </message>
  <message>
   <source>Capacitor</source>
   <translation>Capacitor</translation>
  </message>
  <message>
   <source>Transformer</source>
   <translation>Transformador</translation>
  </message>
 </context>
 <context>
  <name>drawing/map/scene</name>
  <message>
   <source>Trunk</source>
   <translation>Tronco</translation>
  </message>
  <message>
   <source>Other feeders</source>
   <translation>Outros alimentadores</translation>
  </message>
  <message>
   <source>Other devices as room allows</source>
   <translation>Outros dispositivos conforme o espaço</translation>
  </message>
 </context>
 <context>
  <name>drawing/map/vectors</name>
  <message>
   <source>It holds no lines or areas.</source>
   <translation>Não contém linhas nem áreas.</translation>
  </message>
  <message>
   <source>It is damaged, or is not what its name says.</source>
   <translation>Está danificado ou não é o que seu nome indica.</translation>
  </message>
  <message>
   <source>Install pyogrio to read it, or give a GeoJSON file.</source>
   <translation>Instale o pyogrio para lê-lo ou indique um arquivo GeoJSON.</translation>
  </message>
 </context>
 <context>
  <name>drawing/marks</name>
  <message>
   <source>Removed (×)</source>
   <translation>Removido (×)</translation>
  </message>
  <message>
   <source>Added</source>
   <translation>Acrescentado</translation>
  </message>
  <message>
   <source>Changed</source>
   <translation>Alterado</translation>
  </message>
 </context>
 <context>
  <name>drawing/outline/labels</name>
  <message>
   <source>{count} laterals</source>
   <translation>{count} ramais</translation>
  </message>
  <message>
   <source>Feeder {id}</source>
   <translation>Alimentador {id}</translation>
  </message>
 </context>
 <context>
  <name>drawing/painting</name>
  <message>
   <source>Against the base</source>
   <translation>Em relação à base</translation>
  </message>
 </context>
 <context>
  <name>drawing/plan_look</name>
  <message>
   <source>Gets a device</source>
   <translation>Recebe dispositivo</translation>
  </message>
  <message>
   <source>End of a new tie</source>
   <translation>Ponta de uma nova interligação</translation>
  </message>
  <message>
   <source>Hardened, automated, opened or closed</source>
   <translation>Reforçado, automatizado, aberto ou fechado</translation>
  </message>
  <message>
   <source>Works of the plan</source>
   <translation>Obras do plano</translation>
  </message>
 </context>
 <context>
  <name>drawing/protection_look</name>
  <message>
   <source>Faults that cause it</source>
   <translation>Faltas que o causam</translation>
  </message>
 </context>
 <context>
  <name>gui/command_search</name>
  <message>
   <source>Find a command, a setting, an element or a page of the manual</source>
   <translation>Busque um comando, uma configuração, um elemento ou uma página do manual</translation>
  </message>
  <message>
   <source>Nothing has these words. Try fewer.</source>
   <translation>Nada tem essas palavras. Use menos palavras.</translation>
  </message>
  <message>
   <source>{count} more are not listed. Type on to find them.</source>
   <translation>Há mais {count} fora da lista. Continue digitando para encontrá-los.</translation>
  </message>
  <message>
   <source>Choose with ↑ and ↓, and press Enter.</source>
   <translation>Escolha com ↑ e ↓ e pressione Enter.</translation>
  </message>
 </context>
 <context>
  <name>gui/context_menu</name>
  <message>
   <source>Add a device on {branch}</source>
   <translation>Adicionar um dispositivo em {branch}</translation>
  </message>
 </context>
 <context>
  <name>gui/destinations</name>
  <message>
   <source>Problems</source>
   <translation>Problemas</translation>
  </message>
  <message>
   <source>Results</source>
   <translation>Resultados</translation>
  </message>
  <message>
   <source>Manual</source>
   <translation>Manual</translation>
  </message>
  <message>
   <source>Settings</source>
   <translation>Configurações</translation>
  </message>
 </context>
 <context>
  <name>gui/diagram_views</name>
  <message>
   <source>The same network, selection and colours in another view</source>
   <translation>A mesma rede, seleção e cores em outra vista</translation>
  </message>
 </context>
 <context>
  <name>gui/document</name>
  <message>
   <source>Change {label}</source>
   <translation>Alterar {label}</translation>
  </message>
  <message>
   <source>Refused</source>
   <translation>Recusado</translation>
  </message>
  <message>
   <source> ({count} more)</source>
   <translation> (mais {count})</translation>
  </message>
  <message>
   <source>Untitled</source>
   <translation>Sem título</translation>
  </message>
 </context>
 <context>
  <name>gui/editor/appearance</name>
  <message>
   <source>Working out fault currents</source>
   <translation>Calculando as correntes de falta</translation>
  </message>
  <message>
   <source>Misses its target</source>
   <translation>Viola sua meta</translation>
  </message>
  <message>
   <source>No power flow: see its panel</source>
   <translation>Sem fluxo de carga: veja seu painel</translation>
  </message>
  <message>
   <source>No fault levels: see their panel</source>
   <translation>Sem níveis de curto: veja o painel</translation>
  </message>
 </context>
 <context>
  <name>gui/editor/canvas</name>
  <message>
   <source>Place a source (S), then lay the feeder with the line tool (L).
Add laterals with their loads (A), and click line ends to place breakers (K) and switches (W).
The indices appear as soon as a load has a supply.</source>
   <translation>Insira uma fonte (S) e trace o alimentador com a ferramenta de linha (L).
Acrescente ramais com suas cargas (A) e clique nas pontas das linhas para pôr disjuntores (K) e chaves (W).
Os índices aparecem assim que uma carga tiver suprimento.</translation>
  </message>
  <message>
   <source>Nudge</source>
   <translation>Deslocar</translation>
  </message>
 </context>
 <context>
  <name>gui/editor/chains</name>
  <message>
   <source>Click the corners of the boundary; Enter or the first corner closes it. Or drag a rectangle.</source>
   <translation>Clique nos vértices do contorno; Enter ou o primeiro vértice o fecha. Ou arraste um retângulo.</translation>
  </message>
  <message>
   <source>Click bus after bus. Shift-click bends; Escape ends.</source>
   <translation>Clique de barra em barra. Shift+clique dobra; Esc encerra.</translation>
  </message>
  <message>
   <source>Click its two buses.</source>
   <translation>Clique em suas duas barras.</translation>
  </message>
  <message>
   <source>Add {noun} {id}</source>
   <translation>Inserir {noun} {id}</translation>
  </message>
  <message>
   <source>A branch joins two different places.</source>
   <translation>Um ramo liga dois lugares diferentes.</translation>
  </message>
  <message>
   <source>Click somewhere else.</source>
   <translation>Clique em outro lugar.</translation>
  </message>
  <message>
   <source>Add microgrid {id}</source>
   <translation>Inserir microrrede {id}</translation>
  </message>
  <message>
   <source>Add microgrid {id} and turn islanding on</source>
   <translation>Inserir microrrede {id} e ligar o ilhamento</translation>
  </message>
 </context>
 <context>
  <name>gui/editor/commands</name>
  <message>
   <source>{count} elements</source>
   <translation>{count} elementos</translation>
  </message>
  <message>
   <source>Declare feeder {id}</source>
   <translation>Declarar o alimentador {id}</translation>
  </message>
  <message>
   <source>Add {title}</source>
   <translation>Adicionar {title}</translation>
  </message>
  <message>
   <source>Align</source>
   <translation>Alinhar</translation>
  </message>
  <message>
   <source>Straighten</source>
   <translation>Endireitar</translation>
  </message>
  <message>
   <source>Lay out everything</source>
   <translation>Organizar tudo</translation>
  </message>
  <message>
   <source>Lay out feeder</source>
   <translation>Organizar alimentador</translation>
  </message>
  <message>
   <source>Lay out selection</source>
   <translation>Organizar seleção</translation>
  </message>
  <message>
   <source>Delete {keys}</source>
   <translation>Excluir {keys}</translation>
  </message>
  <message>
   <source>the clipboard</source>
   <translation>a área de transferência</translation>
  </message>
  <message>
   <source>Paste</source>
   <translation>Colar</translation>
  </message>
  <message>
   <source>Add remote control to {keys}</source>
   <translation>Adicionar telecomando a {keys}</translation>
  </message>
  <message>
   <source>Remove remote control from {keys}</source>
   <translation>Remover telecomando de {keys}</translation>
  </message>
  <message>
   <source>The clipboard holds no part of a diagram.</source>
   <translation>A área de transferência não contém parte de um diagrama.</translation>
  </message>
  <message>
   <source>Paste cells under Tables.</source>
   <translation>Cole células em Tabelas.</translation>
  </message>
  <message>
   <source>Duplicate</source>
   <translation>Duplicar</translation>
  </message>
  <message>
   <source>Open {keys}</source>
   <translation>Abrir {keys}</translation>
  </message>
  <message>
   <source>Close {keys}</source>
   <translation>Fechar {keys}</translation>
  </message>
  <message>
   <source>Mark as damaged</source>
   <translation>Marcar como danificada</translation>
  </message>
  <message>
   <source>Mark as sound</source>
   <translation>Marcar como íntegra</translation>
  </message>
 </context>
 <context>
  <name>gui/editor/drags</name>
  <message>
   <source>Move {id}</source>
   <translation>Mover {id}</translation>
  </message>
  <message>
   <source>Move {count} elements</source>
   <translation>Mover {count} elementos</translation>
  </message>
  <message>
   <source>Reconnect {id}</source>
   <translation>Reconectar {id}</translation>
  </message>
  <message>
   <source>Reroute {id}</source>
   <translation>Retraçar {id}</translation>
  </message>
  <message>
   <source>Stretch {id}</source>
   <translation>Esticar {id}</translation>
  </message>
  <message>
   <source>Reshape {id}</source>
   <translation>Remodelar {id}</translation>
  </message>
  <message>
   <source>Merge {id} into {bus}</source>
   <translation>Unir {id} a {bus}</translation>
  </message>
  <message>
   <source>Split {line}</source>
   <translation>Dividir {line}</translation>
  </message>
  <message>
   <source>Connect {id} to {id2}</source>
   <translation>Conectar {id} a {id2}</translation>
  </message>
  <message>
   <source>A device sits on the end of a line or transformer.</source>
   <translation>Um dispositivo fica na extremidade de uma linha ou de um transformador.</translation>
  </message>
  <message>
   <source>Drop it near one.</source>
   <translation>Solte-o perto de uma.</translation>
  </message>
 </context>
 <context>
  <name>gui/editor/minimap</name>
  <message>
   <source>Click or drag to go there</source>
   <translation>Clique ou arraste para ir até lá</translation>
  </message>
 </context>
 <context>
  <name>gui/editor/placing</name>
  <message>
   <source>Click to place a busbar. On a line, the bus splits it.</source>
   <translation>Clique para inserir um barramento. Sobre uma linha, a barra a divide.</translation>
  </message>
  <message>
   <source>Click near the end of a line. On a device, the click changes its kind.</source>
   <translation>Clique perto da ponta de uma linha. Sobre um dispositivo, o clique muda sua espécie.</translation>
  </message>
  <message>
   <source>Click beside a bus or a line, on the side the lateral should go.</source>
   <translation>Clique ao lado de uma barra ou linha, no lado para onde vai o ramal.</translation>
  </message>
  <message>
   <source>Click where the note should stand.</source>
   <translation>Clique onde a nota deve ficar.</translation>
  </message>
  <message>
   <source>Click to place the source and its busbar.</source>
   <translation>Clique para inserir a fonte e seu barramento.</translation>
  </message>
  <message>
   <source>Click a bus or a line.</source>
   <translation>Clique em uma barra ou linha.</translation>
  </message>
  <message>
   <source>Add lateral to {id}</source>
   <translation>Inserir ramal até {id}</translation>
  </message>
  <message>
   <source>Add note</source>
   <translation>Inserir nota</translation>
  </message>
  <message>
   <source>Bus {bus} is already here.</source>
   <translation>A barra {bus} já está aqui.</translation>
  </message>
  <message>
   <source>Click a line or an empty place.</source>
   <translation>Clique em uma linha ou em um lugar vazio.</translation>
  </message>
  <message>
   <source>Add bus {id}</source>
   <translation>Inserir barra {id}</translation>
  </message>
  <message>
   <source>Click near one.</source>
   <translation>Clique perto de uma.</translation>
  </message>
  <message>
   <source>Make {id} a {noun}</source>
   <translation>Transformar {id} em {noun}</translation>
  </message>
  <message>
   <source>A lateral starts from a line or from a free side of a bus.</source>
   <translation>Um ramal parte de uma linha ou de um lado livre de uma barra.</translation>
  </message>
  <message>
   <source>Click beside one.</source>
   <translation>Clique ao lado de uma.</translation>
  </message>
  <message>
   <source>Note</source>
   <translation>Nota</translation>
  </message>
 </context>
 <context>
  <name>gui/editor/selecting</name>
  <message>
   <source>Right-drag pans; wheel zooms.</source>
   <translation>Botão direito move; roda amplia.</translation>
  </message>
 </context>
 <context>
  <name>gui/editor/strip</name>
  <message>
   <source>Remote control</source>
   <translation>Telecomando</translation>
  </message>
  <message>
   <source>Find id (Ctrl+F)</source>
   <translation>Buscar id (Ctrl+F)</translation>
  </message>
  <message>
   <source>Colour by</source>
   <translation>Colorir por</translation>
  </message>
  <message>
   <source>No element's id contains {self}.</source>
   <translation>Nenhum id de elemento contém {self}.</translation>
  </message>
 </context>
 <context>
  <name>gui/editor/toolbox</name>
  <message>
   <source>Solar</source>
   <translation>Solar</translation>
  </message>
  <message>
   <source>Wind</source>
   <translation>Eólica</translation>
  </message>
  <message>
   <source>Hydro</source>
   <translation>Hidráulica</translation>
  </message>
  <message>
   <source>Thermal</source>
   <translation>Térmica</translation>
  </message>
  <message>
   <source>Battery</source>
   <translation>Bateria</translation>
  </message>
  <message>
   <source>Select</source>
   <translation>Selecionar</translation>
  </message>
  <message>
   <source>Busbar</source>
   <translation>Barramento</translation>
  </message>
  <message>
   <source>Line</source>
   <translation>Linha</translation>
  </message>
  <message>
   <source>Lateral</source>
   <translation>Ramal</translation>
  </message>
 </context>
 <context>
  <name>gui/files</name>
  <message>
   <source>Projects, workbooks, GIS, BDGD, OpenDSS and pandapower ({patterns});;All files (*)</source>
   <translation>Projetos, planilhas, SIG, BDGD, OpenDSS e pandapower ({patterns});;Todos os arquivos (*)</translation>
  </message>
  <message>
   <source>A workbook, GIS layers, or any CSV file of a folder (*.xlsx *.csv *.gpkg *.geojson *.shp *.zip)</source>
   <translation>Uma pasta de trabalho, camadas de SIG ou qualquer CSV de uma pasta (*.xlsx *.csv *.gpkg *.geojson *.shp *.zip)</translation>
  </message>
  <message>
   <source>There is no network table here.</source>
   <translation>Não há tabela de rede aqui.</translation>
  </message>
  <message>
   <source>Choose the folder that holds the CSV files.</source>
   <translation>Escolha a pasta que contém os arquivos CSV.</translation>
  </message>
  <message>
   <source>Opening</source>
   <translation>Abrindo</translation>
  </message>
  <message>
   <source>Calculating</source>
   <translation>Calculando</translation>
  </message>
  <message>
   <source>Looking for ties…</source>
   <translation>Procurando interligações…</translation>
  </message>
  <message>
   <source>Unsaved changes</source>
   <translation>Alterações não salvas</translation>
  </message>
  <message>
   <source>Save the changes to {title}?</source>
   <translation>Salvar as alterações em {title}?</translation>
  </message>
  <message>
   <source>Save a blank template</source>
   <translation>Salvar um modelo em branco</translation>
  </message>
  <message>
   <source>Save the project</source>
   <translation>Salvar o projeto</translation>
  </message>
  <message>
   <source>Saved {name}</source>
   <translation>{name} salvo</translation>
  </message>
  <message>
   <source>Export the tables</source>
   <translation>Exportar as tabelas</translation>
  </message>
  <message>
   <source>Open a folder of CSV tables, or a BDGD</source>
   <translation>Abrir uma pasta de tabelas CSV ou uma BDGD</translation>
  </message>
  <message>
   <source>Workbook</source>
   <translation>Planilha</translation>
  </message>
  <message>
   <source>Export into a new folder within</source>
   <translation>Exportar para uma nova pasta dentro de</translation>
  </message>
  <message>
   <source>GridRel project</source>
   <translation>Projeto do GridRel</translation>
  </message>
  <message>
   <source>an untitled project</source>
   <translation>um projeto sem título</translation>
  </message>
  <message>
   <source>Recover unsaved work</source>
   <translation>Recuperar trabalho não salvo</translation>
  </message>
  <message>
   <source>GridRel ended without saving {name} ({when}).</source>
   <translation>O GridRel terminou sem salvar {name} ({when}).</translation>
  </message>
  <message>
   <source>Recover</source>
   <translation>Recuperar</translation>
  </message>
  <message>
   <source>Discard</source>
   <translation>Descartar</translation>
  </message>
  <message>
   <source>Later</source>
   <translation>Depois</translation>
  </message>
  <message>
   <source>The file was not opened</source>
   <translation>O arquivo não foi aberto</translation>
  </message>
  <message>
   <source>Open</source>
   <translation>Abrir</translation>
  </message>
  <message>
   <source>Import tables</source>
   <translation>Importar tabelas</translation>
  </message>
  <message>
   <source>Opened, with warnings</source>
   <translation>Aberto, com avisos</translation>
  </message>
  <message>
   <source>Wrote {folder}</source>
   <translation>Gravado em {folder}</translation>
  </message>
  <message>
   <source>The project was not saved</source>
   <translation>O projeto não foi salvo</translation>
  </message>
  <message>
   <source>The work could not be recovered safely</source>
   <translation>Não foi possível recuperar o trabalho com segurança</translation>
  </message>
  <message>
   <source>Nothing was saved</source>
   <translation>Nada foi salvo</translation>
  </message>
 </context>
 <context>
  <name>gui/gallery</name>
  <message>
   <source>Drawing the examples</source>
   <translation>Desenhando os exemplos</translation>
  </message>
 </context>
 <context>
  <name>gui/importing/feeders</name>
  <message>
   <source>Study them too. Otherwise they are read only as background, so that the ties work.</source>
   <translation>Estuda-os também. Caso contrário, são lidos só como carga de fundo, para que as interligações funcionem.</translation>
  </message>
  <message>
   <source>Choose feeders</source>
   <translation>Escolher alimentadores</translation>
  </message>
  <message>
   <source>Add the tied feeders</source>
   <translation>Incluir os interligados</translation>
  </message>
  <message>
   <source>Chosen: {count} of {total}</source>
   <translation>Escolhidos: {count} de {total}</translation>
  </message>
  <message>
   <source>Search substations and feeders</source>
   <translation>Buscar subestações e alimentadores</translation>
  </message>
  <message>
   <source>Substation and feeder</source>
   <translation>Subestação e alimentador</translation>
  </message>
  <message>
   <source>Tick the feeders to study, or a whole substation.</source>
   <translation>Marque os alimentadores a estudar, ou uma subestação inteira.</translation>
  </message>
  <message>
   <source>No substation</source>
   <translation>Sem subestação</translation>
  </message>
  <message>
   <source>Tied to these, and read as background: {names}.</source>
   <translation>Interligados a estes, e lidos como carga de fundo: {names}.</translation>
  </message>
  <message>
   <source>No other feeder is tied to these.</source>
   <translation>Nenhum outro alimentador está interligado a estes.</translation>
  </message>
 </context>
 <context>
  <name>gui/importing/repairs</name>
  <message>
   <source>Repairs of the import</source>
   <translation>Correções da importação</translation>
  </message>
  <message>
   <source>Put the chosen elements back as the file had them</source>
   <translation>Volta os elementos escolhidos ao que constava no arquivo</translation>
  </message>
  <message>
   <source>Keep them as they are, and stop reporting them</source>
   <translation>Mantém como estão e deixa de avisar</translation>
  </message>
  <message>
   <source>Repairs and doubts</source>
   <translation>Correções e dúvidas</translation>
  </message>
  <message>
   <source>Choose a row to see its elements on the diagram.</source>
   <translation>Escolha uma linha para ver seus elementos no diagrama.</translation>
  </message>
  <message>
   <source>No repair of an import is on record.</source>
   <translation>Não há correção de importação registrada.</translation>
  </message>
 </context>
 <context>
  <name>gui/importing/summary</name>
  <message>
   <source>{saifi_name} {saifi} a year, {saidi_name} {saidi} h, {customers} customers</source>
   <translation>{saifi_name} {saifi} por ano, {saidi_name} {saidi} h, {customers} clientes</translation>
  </message>
  <message>
   <source>Read</source>
   <translation>Lido</translation>
  </message>
  <message>
   <source>Warnings</source>
   <translation>Avisos</translation>
  </message>
  <message>
   <source>Skipped</source>
   <translation>Ignorado</translation>
  </message>
  <message>
   <source>Assumed</source>
   <translation>Suposto</translation>
  </message>
  <message>
   <source>no indices. {reason}</source>
   <translation>sem índices. {reason}</translation>
  </message>
  <message>
   <source>Go on without the load points that have no supply ({count})</source>
   <translation>Seguir sem os pontos de carga que não têm suprimento ({count})</translation>
  </message>
  <message>
   <source>Fill in</source>
   <translation>Preencher</translation>
  </message>
  <message>
   <source>Read as RelCalc does</source>
   <translation>Ler como o RelCalc</translation>
  </message>
  <message>
   <source>Take OpenDSS's default fault rate for each foot or metre, to match its own results</source>
   <translation>Toma a taxa de falha padrão do OpenDSS por pé ou metro, para igualar os resultados dele</translation>
  </message>
  <message>
   <source>Sector, which prices interruptions, for loads with none ({count})</source>
   <translation>Setor, que dá o custo das interrupções, para as cargas sem setor ({count})</translation>
  </message>
  <message>
   <source>Give a fuse to the distribution transformers that have none ({count})</source>
   <translation>Dar um fusível aos transformadores de distribuição que não têm ({count})</translation>
  </message>
  <message>
   <source>Calculating…</source>
   <translation>Calculando…</translation>
  </message>
  <message>
   <source>What was imported</source>
   <translation>O que foi importado</translation>
  </message>
  <message>
   <source>Some data is missing, or rests on defaults. Typical values can take its place.</source>
   <translation>Alguns dados faltam, ou vêm de padrões. Valores típicos podem tomar seu lugar.</translation>
  </message>
  <message>
   <source>No failure data or customer count is missing.</source>
   <translation>Não faltam dados de falha nem números de consumidores.</translation>
  </message>
  <message>
   <source>Typical failure data stands in for what the file lacks.</source>
   <translation>Dados de falha típicos substituem os que faltam no arquivo.</translation>
  </message>
  <message>
   <source>Keep as it is</source>
   <translation>Manter como está</translation>
  </message>
  <message>
   <source>Continue</source>
   <translation>Continuar</translation>
  </message>
  <message>
   <source>Cable or overhead, as each seems</source>
   <translation>Cabo ou aérea, conforme pareça</translation>
  </message>
  <message>
   <source>Type for the lines ({count})</source>
   <translation>Tipo para as linhas ({count})</translation>
  </message>
  <message>
   <source>Type for the transformers ({count})</source>
   <translation>Tipo para os transformadores ({count})</translation>
  </message>
  <message>
   <source>Peak kW of a customer, for loads with no count ({count})</source>
   <translation>kW de pico de um cliente, nas cargas sem contagem ({count})</translation>
  </message>
  <message>
   <source>Leave empty</source>
   <translation>Deixar vazio</translation>
  </message>
  <message>
   <source>As it is:</source>
   <translation>Como está:</translation>
  </message>
  <message>
   <source>The load of a customer {problem}. {remedy}</source>
   <translation>A carga de um consumidor {problem}. {remedy}</translation>
  </message>
  <message>
   <source>Filled in:</source>
   <translation>Preenchido:</translation>
  </message>
 </context>
 <context>
  <name>gui/importing/tables</name>
  <message>
   <source>Decimal mark: detect</source>
   <translation>Separador decimal: detectar</translation>
  </message>
  <message>
   <source>Decimal point: 1,250.5</source>
   <translation>Ponto decimal: 1,250.5</translation>
  </message>
  <message>
   <source>Decimal comma: 1.250,5</source>
   <translation>Vírgula decimal: 1.250,5</translation>
  </message>
  <message>
   <source>Import {name}</source>
   <translation>Importar {name}</translation>
  </message>
  <message>
   <source>Reading the tables</source>
   <translation>Lendo as tabelas</translation>
  </message>
  <message>
   <source>Leave it out</source>
   <translation>Ignorar</translation>
  </message>
  <message>
   <source>Ends of lines, and points, that are this near each other are connected.</source>
   <translation>Extremidades de linhas e pontos a até esta distância são conectados.</translation>
  </message>
  <message>
   <source>Import</source>
   <translation>Importar</translation>
  </message>
  <message>
   <source>Reading…</source>
   <translation>Lendo…</translation>
  </message>
  <message>
   <source>This layer holds</source>
   <translation>Esta camada contém</translation>
  </message>
  <message>
   <source>This sheet holds</source>
   <translation>Esta aba contém</translation>
  </message>
  <message>
   <source>Field</source>
   <translation>Campo</translation>
  </message>
  <message>
   <source>Unit</source>
   <translation>Unidade</translation>
  </message>
  <message>
   <source>Ready to import.</source>
   <translation>Pronto para importar.</translation>
  </message>
  <message>
   <source>Say what the columns are, or correct the file and open it again.</source>
   <translation>Diga o que são as colunas, ou corrija o arquivo e abra-o de novo.</translation>
  </message>
  <message>
   <source>No problems.</source>
   <translation>Nenhum problema.</translation>
  </message>
  <message>
   <source>Tolerance</source>
   <translation>Tolerância</translation>
  </message>
  <message>
   <source>Row</source>
   <translation>Linha</translation>
  </message>
  <message>
   <source>Column</source>
   <translation>Coluna</translation>
  </message>
  <message>
   <source>Problem</source>
   <translation>Problema</translation>
  </message>
  <message>
   <source>Layer</source>
   <translation>Camada</translation>
  </message>
  <message>
   <source>Sheet</source>
   <translation>Aba</translation>
  </message>
 </context>
 <context>
  <name>gui/lessons</name>
  <message>
   <source>Feeders, protection and supply</source>
   <translation>Alimentadores, proteção e suprimento</translation>
  </message>
  <message>
   <source>Generation, islands and microgrids</source>
   <translation>Geração, ilhas e microrredes</translation>
  </message>
  <message>
   <source>Classical methods</source>
   <translation>Métodos clássicos</translation>
  </message>
  <message>
   <source>Isolated systems</source>
   <translation>Sistemas isolados</translation>
  </message>
  <message>
   <source>Indices of four tied feeders</source>
   <translation>Índices de 4 alimentadores</translation>
  </message>
  <message>
   <source>What reclosers gain</source>
   <translation>O ganho com religadores</translation>
  </message>
  <message>
   <source>Radial, ring or spot network</source>
   <translation>Radial, anel ou reticulado</translation>
  </message>
  <message>
   <source>Plants that relieve the ties</source>
   <translation>Usinas aliviam interligações</translation>
  </message>
  <message>
   <source>A plant upsets the protection</source>
   <translation>Uma usina perturba a proteção</translation>
  </message>
  <message>
   <source>Which islands survive</source>
   <translation>Quais ilhas sobrevivem</translation>
  </message>
  <message>
   <source>What islanding is worth</source>
   <translation>Quanto vale o ilhamento</translation>
  </message>
  <message>
   <source>How often a microgrid holds</source>
   <translation>O sucesso das microrredes</translation>
  </message>
  <message>
   <source>The CODI method</source>
   <translation>O método CODI</translation>
  </message>
  <message>
   <source>The cuts of a load point</source>
   <translation>Cortes de um ponto de carga</translation>
  </message>
  <message>
   <source>Is there enough generation?</source>
   <translation>Há geração suficiente?</translation>
  </message>
  <message>
   <source>Does it ride through an outage?</source>
   <translation>Suporta uma contingência?</translation>
  </message>
 </context>
 <context>
  <name>gui/manual</name>
  <message>
   <source>GridRel manual</source>
   <translation>Manual do GridRel (em inglês)</translation>
  </message>
  <message>
   <source>Find in the manual</source>
   <translation>Buscar no manual</translation>
  </message>
 </context>
 <context>
  <name>gui/map/background_button</name>
  <message>
   <source>Pictures and GIS files ({patterns})</source>
   <translation>Imagens e arquivos SIG ({patterns})</translation>
  </message>
  <message>
   <source>Choose a file…</source>
   <translation>Escolher um arquivo…</translation>
  </message>
  <message>
   <source>No background</source>
   <translation>Sem fundo</translation>
  </message>
  <message>
   <source>A picture with a world file, a GeoTIFF, or streets in a GIS file. Nothing is fetched.</source>
   <translation>Uma imagem com arquivo de georreferência, um GeoTIFF ou ruas em um arquivo SIG. Nada é baixado.</translation>
  </message>
 </context>
 <context>
  <name>gui/map/gestures</name>
  <message>
   <source>On the map, this goes on a bus.</source>
   <translation>No mapa, isto vai em uma barra.</translation>
  </message>
 </context>
 <context>
  <name>gui/map_export</name>
  <message>
   <source>Export the results for a GIS</source>
   <translation>Exportar os resultados para um SIG</translation>
  </message>
 </context>
 <context>
  <name>gui/menus</name>
  <message>
   <source>Left</source>
   <translation>À esquerda</translation>
  </message>
  <message>
   <source>Right</source>
   <translation>À direita</translation>
  </message>
  <message>
   <source>Top</source>
   <translation>Em cima</translation>
  </message>
  <message>
   <source>Bottom</source>
   <translation>Embaixo</translation>
  </message>
  <message>
   <source>Spread across</source>
   <translation>Distribuir na horizontal</translation>
  </message>
  <message>
   <source>Spread down</source>
   <translation>Distribuir na vertical</translation>
  </message>
  <message>
   <source>Project panel</source>
   <translation>Painel do projeto</translation>
  </message>
  <message>
   <source>Inspector</source>
   <translation>Inspetor</translation>
  </message>
  <message>
   <source>GridRel {version}

Reliability planning for distribution networks.
MIT licence.</source>
   <translation>GridRel {version}

Planejamento da confiabilidade de redes de distribuição.
Licença MIT.</translation>
  </message>
  <message>
   <source>&amp;Align</source>
   <translation>A&amp;linhar</translation>
  </message>
  <message>
   <source>&amp;About GridRel</source>
   <translation>&amp;Sobre o GridRel</translation>
  </message>
  <message>
   <source>&amp;Help</source>
   <translation>Aj&amp;uda</translation>
  </message>
  <message>
   <source>Open &amp;recent</source>
   <translation>Abrir &amp;recente</translation>
  </message>
  <message>
   <source>&amp;File</source>
   <translation>&amp;Arquivo</translation>
  </message>
  <message>
   <source>&amp;Undo</source>
   <translation>&amp;Desfazer</translation>
  </message>
  <message>
   <source>&amp;Edit</source>
   <translation>&amp;Editar</translation>
  </message>
  <message>
   <source>Remote control of the selected devices (Q)</source>
   <translation>Telecomando dos dispositivos selecionados (Q)</translation>
  </message>
  <message>
   <source>&amp;Draw</source>
   <translation>&amp;Desenhar</translation>
  </message>
  <message>
   <source>&amp;View</source>
   <translation>E&amp;xibir</translation>
  </message>
  <message>
   <source>Maximise the panel</source>
   <translation>Maximizar o painel</translation>
  </message>
  <message>
   <source>&amp;Study</source>
   <translation>E&amp;studo</translation>
  </message>
  <message>
   <source>The language changes when GridRel is next started.</source>
   <translation>O idioma muda na próxima vez que o GridRel for iniciado.</translation>
  </message>
  <message>
   <source>&amp;Language</source>
   <translation>&amp;Idioma</translation>
  </message>
  <message>
   <source>&amp;Search everything…</source>
   <translation>&amp;Buscar em tudo…</translation>
  </message>
  <message>
   <source>&amp;Manual</source>
   <translation>&amp;Manual</translation>
  </message>
  <message>
   <source>&amp;Tutorial</source>
   <translation>&amp;Tutorial</translation>
  </message>
  <message>
   <source>&amp;Labels</source>
   <translation>&amp;Rótulos</translation>
  </message>
  <message>
   <source>&amp;Theme</source>
   <translation>&amp;Tema</translation>
  </message>
  <message>
   <source>&amp;New</source>
   <translation>&amp;Novo</translation>
  </message>
  <message>
   <source>New &amp;window</source>
   <translation>Nova &amp;janela</translation>
  </message>
  <message>
   <source>&amp;Open…</source>
   <translation>&amp;Abrir…</translation>
  </message>
  <message>
   <source>Open a &amp;folder of tables…</source>
   <translation>Abrir uma &amp;pasta de tabelas…</translation>
  </message>
  <message>
   <source>&amp;Import tables with a preview…</source>
   <translation>&amp;Importar tabelas com prévia…</translation>
  </message>
  <message>
   <source>Open an e&amp;xample</source>
   <translation>Abrir um e&amp;xemplo</translation>
  </message>
  <message>
   <source>&amp;Save</source>
   <translation>&amp;Salvar</translation>
  </message>
  <message>
   <source>Save &amp;as…</source>
   <translation>Salvar c&amp;omo…</translation>
  </message>
  <message>
   <source>Export a re&amp;port…</source>
   <translation>Exportar um re&amp;latório…</translation>
  </message>
  <message>
   <source>Export the &amp;diagram…</source>
   <translation>Exportar o &amp;diagrama…</translation>
  </message>
  <message>
   <source>Export the results for a &amp;GIS…</source>
   <translation>Exportar os resultados para um SI&amp;G…</translation>
  </message>
  <message>
   <source>Export the &amp;tables…</source>
   <translation>Exportar as &amp;tabelas…</translation>
  </message>
  <message>
   <source>Export the tables as &amp;CSV…</source>
   <translation>Exportar as tabelas em &amp;CSV…</translation>
  </message>
  <message>
   <source>Save a &amp;blank template…</source>
   <translation>Salvar um modelo em &amp;branco…</translation>
  </message>
  <message>
   <source>&amp;Quit</source>
   <translation>&amp;Fechar</translation>
  </message>
  <message>
   <source>Undo</source>
   <translation>Desfazer</translation>
  </message>
  <message>
   <source>Redo</source>
   <translation>Refazer</translation>
  </message>
  <message>
   <source>&amp;Copy</source>
   <translation>&amp;Copiar</translation>
  </message>
  <message>
   <source>&amp;Paste</source>
   <translation>C&amp;olar</translation>
  </message>
  <message>
   <source>Dup&amp;licate</source>
   <translation>D&amp;uplicar</translation>
  </message>
  <message>
   <source>&amp;Delete</source>
   <translation>E&amp;xcluir</translation>
  </message>
  <message>
   <source>Re&amp;name</source>
   <translation>Re&amp;nomear</translation>
  </message>
  <message>
   <source>&amp;Open or close</source>
   <translation>&amp;Abrir ou fechar</translation>
  </message>
  <message>
   <source>&amp;Select all</source>
   <translation>Selecionar &amp;tudo</translation>
  </message>
  <message>
   <source>Select the f&amp;eeder</source>
   <translation>&amp;Selecionar o alimentador</translation>
  </message>
  <message>
   <source>Start a feeder &amp;here</source>
   <translation>Iniciar um alimentador a&amp;qui</translation>
  </message>
  <message>
   <source>Fail together</source>
   <translation>Falhar juntos</translation>
  </message>
  <message>
   <source>&amp;Find</source>
   <translation>&amp;Buscar</translation>
  </message>
  <message>
   <source>Fill in &amp;missing data…</source>
   <translation>&amp;Preencher dados ausentes…</translation>
  </message>
  <message>
   <source>Repairs of the import…</source>
   <translation>Correções da importação…</translation>
  </message>
  <message>
   <source>Strai&amp;ghten</source>
   <translation>&amp;Endireitar</translation>
  </message>
  <message>
   <source>Lay out the feeder</source>
   <translation>Organizar o alimentador</translation>
  </message>
  <message>
   <source>Lay out the selection</source>
   <translation>Organizar a seleção</translation>
  </message>
  <message>
   <source>Zoom &amp;in</source>
   <translation>&amp;Ampliar</translation>
  </message>
  <message>
   <source>Zoom &amp;out</source>
   <translation>Re&amp;duzir</translation>
  </message>
  <message>
   <source>&amp;Fit the diagram</source>
   <translation>&amp;Enquadrar o diagrama</translation>
  </message>
  <message>
   <source>&amp;Run</source>
   <translation>&amp;Executar</translation>
  </message>
  <message>
   <source>&amp;Compare the alternatives</source>
   <translation>&amp;Comparar as alternativas</translation>
  </message>
  <message>
   <source>Make a plan</source>
   <translation>Fazer um plano</translation>
  </message>
  <message>
   <source>Place devices</source>
   <translation>Alocar dispositivos</translation>
  </message>
  <message>
   <source>Sensitivity</source>
   <translation>Sensibilidade</translation>
  </message>
  <message>
   <source>&amp;Outage history</source>
   <translation>&amp;Histórico de interrupções</translation>
  </message>
  <message>
   <source>Calibrate to the past…</source>
   <translation>Calibrar pelo histórico…</translation>
  </message>
  <message>
   <source>Compare met&amp;hods</source>
   <translation>Comparar mé&amp;todos</translation>
  </message>
  <message>
   <source>List the c&amp;uts</source>
   <translation>&amp;Listar os cortes</translation>
  </message>
  <message>
   <source>&amp;Power flow</source>
   <translation>&amp;Fluxo de carga</translation>
  </message>
  <message>
   <source>Explore this &amp;fault</source>
   <translation>E&amp;xplorar esta falta</translation>
  </message>
  <message>
   <source>Si&amp;mulate fault here</source>
   <translation>Si&amp;mular falta aqui</translation>
  </message>
  <message>
   <source>Time-current curves</source>
   <translation>Curvas tempo-corrente</translation>
  </message>
  <message>
   <source>Fault levels</source>
   <translation>Níveis de curto</translation>
  </message>
  <message>
   <source>Coordination</source>
   <translation>Coordenação</translation>
  </message>
  <message>
   <source>Suggest settings</source>
   <translation>Sugerir ajustes</translation>
  </message>
  <message>
   <source>&amp;Islands</source>
   <translation>&amp;Ilhas</translation>
  </message>
  <message>
   <source>Micro&amp;grids</source>
   <translation>Micro&amp;rredes</translation>
  </message>
  <message>
   <source>Endurance of microgrids</source>
   <translation>Autonomia das microrredes</translation>
  </message>
  <message>
   <source>Size a microgrid</source>
   <translation>Dimensionar uma microrrede</translation>
  </message>
  <message>
   <source>Generation ade&amp;quacy</source>
   <translation>Ade&amp;quação da geração</translation>
  </message>
  <message>
   <source>Resilience to a storm</source>
   <translation>Resiliência a uma tempestade</translation>
  </message>
  <message>
   <source>Securit&amp;y</source>
   <translation>&amp;Segurança</translation>
  </message>
  <message>
   <source>&amp;Alternatives</source>
   <translation>&amp;Alternativas</translation>
  </message>
  <message>
   <source>&amp;Settings</source>
   <translation>Confi&amp;gurações</translation>
  </message>
  <message>
   <source>&amp;Targets</source>
   <translation>Metas</translation>
  </message>
  <message>
   <source>&amp;Load levels</source>
   <translation>&amp;Patamares de carga</translation>
  </message>
  <message>
   <source>R&amp;elays</source>
   <translation>Relés</translation>
  </message>
  <message>
   <source>Ri&amp;vers</source>
   <translation>Ri&amp;os</translation>
  </message>
  <message>
   <source>Compo&amp;nent types</source>
   <translation>Tipos de compo&amp;nente</translation>
  </message>
  <message>
   <source>&amp;Damage functions</source>
   <translation>Funções de &amp;dano</translation>
  </message>
  <message>
   <source>About GridRel</source>
   <translation>Sobre o GridRel</translation>
  </message>
  <message>
   <source>None yet</source>
   <translation>Nenhum ainda</translation>
  </message>
  <message>
   <source>&amp;Redo</source>
   <translation>&amp;Refazer</translation>
  </message>
 </context>
 <context>
  <name>gui/mishaps</name>
  <message>
   <source>GridRel {version}, Python {python_version}, Qt {qversion}, {platform}</source>
   <translation>GridRel {version}, Python {python_version}, Qt {qversion}, {platform}</translation>
  </message>
  <message>
   <source>Something went wrong</source>
   <translation>Algo deu errado</translation>
  </message>
  <message>
   <source>GridRel met an error of its own. Your work is still open, and can be saved as usual.</source>
   <translation>O GridRel encontrou um erro interno. Seu trabalho continua aberto e pode ser salvo normalmente.</translation>
  </message>
  <message>
   <source>Copy the details</source>
   <translation>Copiar os detalhes</translation>
  </message>
  <message>
   <source>These details are also in {log_file}</source>
   <translation>Estes detalhes também estão em {log_file}</translation>
  </message>
 </context>
 <context>
  <name>gui/outline/placing</name>
  <message>
   <source>On {branch} at {bus}: {distance} in, {count} customers beyond</source>
   <translation>Em {branch}, na barra {bus}: a {distance} do início, {count} consumidores a jusante</translation>
  </message>
  <message>
   <source>In place of {id}</source>
   <translation>No lugar de {id}</translation>
  </message>
  <message>
   <source>A device goes in a section.</source>
   <translation>Um dispositivo fica em um trecho.</translation>
  </message>
  <message>
   <source>Click the wire of one that is unfolded.</source>
   <translation>Clique no fio de um trecho expandido.</translation>
  </message>
  <message>
   <source>This section has no free branch end on its main way.</source>
   <translation>Este trecho não tem extremidade de ramo livre no seu caminho principal.</translation>
  </message>
  <message>
   <source>Place it on the one-line.</source>
   <translation>Coloque-o no unifilar.</translation>
  </message>
 </context>
 <context>
  <name>gui/outline/pointing</name>
  <message>
   <source>{count} sections, folded</source>
   <translation>{count} trechos, recolhidos</translation>
  </message>
  <message>
   <source>Section of {id}</source>
   <translation>Trecho de {id}</translation>
  </message>
  <message>
   <source>Click the number to unfold them.</source>
   <translation>Clique no número para expandi-los.</translation>
  </message>
  <message>
   <source>Fold these laterals</source>
   <translation>Recolher estes ramais</translation>
  </message>
  <message>
   <source>Fold all beyond</source>
   <translation>Recolher tudo a jusante</translation>
  </message>
 </context>
 <context>
  <name>gui/outline/state</name>
  <message>
   <source>This method does not trace interruptions to components; the analytic method does.</source>
   <translation>Este método não atribui as interrupções aos componentes; o método analítico, sim.</translation>
  </message>
 </context>
 <context>
  <name>gui/outline/view</name>
  <message>
   <source>Fold to fit</source>
   <translation>Recolher até caber</translation>
  </message>
  <message>
   <source>Fold laterals just enough for the outline to be legible</source>
   <translation>Recolher os ramais apenas o bastante para o esquema ficar legível</translation>
  </message>
  <message>
   <source>Unfold all</source>
   <translation>Expandir tudo</translation>
  </message>
  <message>
   <source>Show every section</source>
   <translation>Mostrar todos os trechos</translation>
  </message>
  <message>
   <source>{id} lies outside the part on view.</source>
   <translation>{id} está fora da parte em exibição.</translation>
  </message>
 </context>
 <context>
  <name>gui/panel_area</name>
  <message>
   <source>Bring it back</source>
   <translation>Trazer de volta</translation>
  </message>
  <message>
   <source>This panel is in a window of its own.</source>
   <translation>Este painel está em uma janela própria.</translation>
  </message>
  <message>
   <source>Give this panel the whole window, or take it back</source>
   <translation>Dá a janela inteira a este painel, ou a devolve</translation>
  </message>
  <message>
   <source>Open in a window of its own</source>
   <translation>Abrir em uma janela própria</translation>
  </message>
  <message>
   <source>Hide the panels</source>
   <translation>Ocultar os painéis</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/adequacy</name>
  <message>
   <source>Indices</source>
   <translation>Indicadores</translation>
  </message>
  <message>
   <source>Capacity table</source>
   <translation>Tabela de capacidade</translation>
  </message>
  <message>
   <source>By peak</source>
   <translation>Por pico</translation>
  </message>
  <message>
   <source>Weighing generation against load</source>
   <translation>Comparando geração e carga</translation>
  </message>
  <message>
   <source>No peak near this one puts load at risk.</source>
   <translation>Nenhum pico próximo deste põe carga em risco.</translation>
  </message>
  <message>
   <source>Microgrid {id}</source>
   <translation>Microrrede {id}</translation>
  </message>
  <message>
   <source>Whole system</source>
   <translation>Sistema inteiro</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/compare</name>
  <message>
   <source>Press New beside Alternatives and draw what differs. The schemes then stand side by side here.</source>
   <translation>Clique em Nova, ao lado de Alternativas, e desenhe o que muda. Os esquemas aparecem aqui lado a lado.</translation>
  </message>
  <message>
   <source>Overview</source>
   <translation>Visão geral</translation>
  </message>
  <message>
   <source>Feeders</source>
   <translation>Alimentadores</translation>
  </message>
  <message>
   <source>Who gains</source>
   <translation>Quem ganha</translation>
  </message>
  <message>
   <source>Diagrams</source>
   <translation>Diagramas</translation>
  </message>
  <message>
   <source>Comparing</source>
   <translation>Comparando</translation>
  </message>
  <message>
   <source>against</source>
   <translation>contra</translation>
  </message>
  <message>
   <source>Run all</source>
   <translation>Executar todas</translation>
  </message>
  <message>
   <source>Run every alternative with the method chosen in the toolbar</source>
   <translation>Executa cada alternativa com o método escolhido na barra de ferramentas</translation>
  </message>
  <message>
   <source>The base cannot be run. {reason}</source>
   <translation>A base não pode ser executada. {reason}</translation>
  </message>
  <message>
   <source>Money is of the whole network.</source>
   <translation>Os valores são da rede inteira.</translation>
  </message>
  <message>
   <source>Comparing…</source>
   <translation>Comparando…</translation>
  </message>
  <message>
   <source>⚠ Out of date: comparing again…</source>
   <translation>⚠ Desatualizado: comparando de novo…</translation>
  </message>
  <message>
   <source>⚠ Out of date: press Run all</source>
   <translation>⚠ Desatualizado: clique em Executar todas</translation>
  </message>
  <message>
   <source>⚠ {name} cannot be run. {findings}</source>
   <translation>⚠ {name} não pode ser executada. {findings}</translation>
  </message>
  <message>
   <source>Notes</source>
   <translation>Notas</translation>
  </message>
  <message>
   <source>Press Run all to compare the alternatives.</source>
   <translation>Clique em Executar todas para comparar as alternativas.</translation>
  </message>
  <message>
   <source>No feeder supplies a load.</source>
   <translation>Nenhum alimentador supre carga.</translation>
  </message>
  <message>
   <source>{gain} customers gain, {lose} lose</source>
   <translation>{gain} consumidores ganham, {lose} perdem</translation>
  </message>
  <message>
   <source>No load point fares differently.</source>
   <translation>Nenhum ponto de carga tem resultado diferente.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/coordination</name>
  <message>
   <source>No device has settings yet. Press Suggest settings.</source>
   <translation>Nenhum dispositivo tem ajustes ainda. Clique em Sugerir ajustes.</translation>
  </message>
  <message>
   <source>Checking coordination</source>
   <translation>Verificando a coordenação</translation>
  </message>
  <message>
   <source>Findings</source>
   <translation>Constatações</translation>
  </message>
  <message>
   <source>Settings of devices</source>
   <translation>Ajustes dos dispositivos</translation>
  </message>
  <message>
   <source>Changes</source>
   <translation>Mudanças</translation>
  </message>
  <message>
   <source>No setting had to change.</source>
   <translation>Nenhum ajuste precisou mudar.</translation>
  </message>
  <message>
   <source>None in this part of the network.</source>
   <translation>Nenhum nesta parte da rede.</translation>
  </message>
  <message>
   <source>No device sees these faults, so there is no curve to show.</source>
   <translation>Nenhum dispositivo enxerga estas faltas, por isso não há curva a mostrar.</translation>
  </message>
  <message>
   <source>The devices on view no longer have that problem.</source>
   <translation>Os dispositivos exibidos não têm mais esse problema.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/curves</name>
  <message>
   <source>Select a bus, branch, device or load to see the curves of the devices above it.</source>
   <translation>Selecione uma barra, ramo, dispositivo ou carga para ver as curvas dos dispositivos a montante.</translation>
  </message>
  <message>
   <source>Plants running</source>
   <translation>Com usinas</translation>
  </message>
  <message>
   <source>For the table. The plot marks both, with hollow dots for the plants off.</source>
   <translation>Vale para a tabela. O gráfico marca os dois casos, com pontos vazados para as usinas paradas.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/data_tables</name>
  <message>
   <source>Component types</source>
   <translation>Tipos de componente</translation>
  </message>
  <message>
   <source>None yet. Add a row, or paste rows from a spreadsheet with their header.</source>
   <translation>Nenhum ainda. Insira uma linha ou cole linhas de uma planilha, com o cabeçalho.</translation>
  </message>
  <message>
   <source>Empty the cells</source>
   <translation>Esvaziar as células</translation>
  </message>
  <message>
   <source>Delete the rows</source>
   <translation>Excluir as linhas</translation>
  </message>
  <message>
   <source>Add a row…</source>
   <translation>Inserir uma linha…</translation>
  </message>
  <message>
   <source>Change {label} of {id}</source>
   <translation>Alterar {label} de {id}</translation>
  </message>
  <message>
   <source>Empty cells</source>
   <translation>Esvaziar células</translation>
  </message>
  <message>
   <source>Grey values are inherited. Ctrl+V pastes from a spreadsheet.</source>
   <translation>Valores em cinza são herdados. Ctrl+V cola de uma planilha.</translation>
  </message>
  <message>
   <source>Nothing was pasted</source>
   <translation>Nada foi colado</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/distributions</name>
  <message>
   <source>Choose a Monte Carlo method in the toolbar and press Run. Its settings are under Study &gt; Settings.</source>
   <translation>Escolha um método de Monte Carlo na barra de ferramentas e clique em Executar. Seus ajustes estão em Estudo &gt; Configurações.</translation>
  </message>
  <message>
   <source>System and feeders</source>
   <translation>Sistema e alimentadores</translation>
  </message>
  <message>
   <source>Load points</source>
   <translation>Pontos de carga</translation>
  </message>
  <message>
   <source>Chance of missing targets</source>
   <translation>Risco de violar metas</translation>
  </message>
  <message>
   <source>Stop and keep</source>
   <translation>Parar e manter</translation>
  </message>
  <message>
   <source>End the simulation with the years done so far</source>
   <translation>Encerra a simulação com os anos já feitos</translation>
  </message>
  <message>
   <source>Set targets under Study &gt; Targets, and use the sequential method.</source>
   <translation>Defina metas em Estudo &gt; Metas e use o método sequencial.</translation>
  </message>
  <message>
   <source>Simulating…</source>
   <translation>Simulando…</translation>
  </message>
  <message>
   <source>{years} years so far; β = {beta:.2f} %</source>
   <translation>{years} anos até agora; β = {beta:.2f} %</translation>
  </message>
  <message>
   <source>⚠ Out of date: press Run.</source>
   <translation>⚠ Desatualizado: clique em Executar.</translation>
  </message>
  <message>
   <source>; select a load for its own</source>
   <translation>; selecione uma carga para ver a dela</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/endurance</name>
  <message>
   <source>No fault forms an island yet. Place a generator, and a breaker, recloser or transfer switch between it and the lines that may fail.</source>
   <translation>Nenhuma falta forma ilha ainda. Insira um gerador e, entre ele e as linhas que podem falhar, um disjuntor, religador ou chave de transferência.</translation>
  </message>
  <message>
   <source>The map gives it by the month and hour of the start. Click a square for one such outage.</source>
   <translation>O mapa a mostra por mês e hora de início. Clique em um quadrado para ver uma dessas interrupções.</translation>
  </message>
  <message>
   <source>Following the microgrids</source>
   <translation>Acompanhando as microrredes</translation>
  </message>
  <message>
   <source>Chance of lasting</source>
   <translation>Chance de resistir</translation>
  </message>
  <message>
   <source>One outage</source>
   <translation>Uma interrupção</translation>
  </message>
  <message>
   <source>The length of the outage</source>
   <translation>A duração da interrupção</translation>
  </message>
  <message>
   <source>When the outage begins</source>
   <translation>Quando a interrupção começa</translation>
  </message>
  <message>
   <source>A unit of {id} out</source>
   <translation>Uma unidade de {id} fora</translation>
  </message>
  <message>
   <source>Weather year {year}</source>
   <translation>Ano meteorológico {year}</translation>
  </message>
  <message>
   <source>All units</source>
   <translation>Todas as unidades</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/fault_levels</name>
  <message>
   <source>Devices</source>
   <translation>Dispositivos</translation>
  </message>
  <message>
   <source>The kind of fault on the plot and on the diagram</source>
   <translation>O tipo de falta no gráfico e no diagrama</translation>
  </message>
  <message>
   <source>The plot shows the lines of this voltage</source>
   <translation>O gráfico mostra as linhas desta tensão</translation>
  </message>
  <message>
   <source>Fault currents need more data.</source>
   <translation>As correntes de falta precisam de mais dados.</translation>
  </message>
  <message>
   <source>None.</source>
   <translation>Nenhum.</translation>
  </message>
  <message>
   <source>Lines of {kv:g} kV</source>
   <translation>Linhas de {kv:g} kV</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/faults</name>
  <message>
   <source>Select a branch, device, source or bus to see what happens when it fails.</source>
   <translation>Selecione um ramo, dispositivo, fonte ou barra para ver o que acontece quando falha.</translation>
  </message>
  <message>
   <source>Tracing the fault</source>
   <translation>Acompanhando a falta</translation>
  </message>
  <message>
   <source>The load that ties have to carry. The indices weigh all these levels.</source>
   <translation>A carga que as interligações devem assumir. Os índices ponderam todos estes patamares.</translation>
  </message>
  <message>
   <source>◀ Back</source>
   <translation>◀ Voltar</translation>
  </message>
  <message>
   <source>Next ▶</source>
   <translation>Avançar ▶</translation>
  </message>
  <message>
   <source>Island…</source>
   <translation>Ilha…</translation>
  </message>
  <message>
   <source>Follow this fault's island hour by hour</source>
   <translation>Acompanhar a ilha desta falta hora a hora</translation>
  </message>
  <message>
   <source>{id} has no supply, so its failure interrupts nobody.</source>
   <translation>{id} não tem suprimento, por isso sua falha não interrompe ninguém.</translation>
  </message>
  <message>
   <source>Nobody is interrupted.</source>
   <translation>Ninguém é interrompido.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/field_edits</name>
  <message>
   <source>Paste into {table}</source>
   <translation>Colar em {table}</translation>
  </message>
  <message>
   <source>The clipboard holds no cells.</source>
   <translation>A área de transferência não contém células.</translation>
  </message>
  <message>
   <source>Copy some from a spreadsheet.</source>
   <translation>Copie algumas de uma planilha.</translation>
  </message>
  <message>
   <source>Pasted row {number}</source>
   <translation>Linha colada {number}</translation>
  </message>
  <message>
   <source>The column {block} is unknown.</source>
   <translation>A coluna {block} é desconhecida.</translation>
  </message>
  <message>
   <source>Leave it out or rename it.</source>
   <translation>Deixe-a de fora ou renomeie-a.</translation>
  </message>
  <message>
   <source>It runs past the last column.</source>
   <translation>Ela passa da última coluna.</translation>
  </message>
  <message>
   <source>Paste further to the left.</source>
   <translation>Cole mais à esquerda.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/field_order</name>
  <message>
   <source>Connection</source>
   <translation>Conexão</translation>
  </message>
  <message>
   <source>It moves within 15 minutes. Ticking sets its switching time, or a plain switch's type.</source>
   <translation>Manobra em até 15 minutos. Marcar define seu tempo de manobra, ou o tipo de uma chave simples.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/flow</name>
  <message>
   <source>Generators</source>
   <translation>Geradores</translation>
  </message>
  <message>
   <source>Solving…</source>
   <translation>Resolvendo…</translation>
  </message>
  <message>
   <source>Warnings ({count})</source>
   <translation>Avisos ({count})</translation>
  </message>
  <message>
   <source>The power flow needs more data.</source>
   <translation>O fluxo de carga precisa de mais dados.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/history</name>
  <message>
   <source>Reading the history</source>
   <translation>Lendo o histórico</translation>
  </message>
  <message>
   <source>Past indices</source>
   <translation>Índices apurados</translation>
  </message>
  <message>
   <source>By cause</source>
   <translation>Por causa</translation>
  </message>
  <message>
   <source>Zones</source>
   <translation>Zonas</translation>
  </message>
  <message>
   <source>Import a log…</source>
   <translation>Importar registro…</translation>
  </message>
  <message>
   <source>A CSV file or workbook with start, end, customers, feeder and cause</source>
   <translation>Um CSV ou uma planilha com início, fim, consumidores, alimentador e causa</translation>
  </message>
  <message>
   <source>Calibrate</source>
   <translation>Calibrar</translation>
  </message>
  <message>
   <source>Multiply each feeder's failure rates and repair times by its factors</source>
   <translation>Multiplica as taxas de falha e os tempos de reparo de cada alimentador por seus fatores</translation>
  </message>
  <message>
   <source>By zone</source>
   <translation>Por zona</translation>
  </message>
  <message>
   <source>Fit a rate to each protection zone, and test that on held-out months</source>
   <translation>Ajustar uma taxa a cada zona de proteção e testá-la em meses fora do ajuste</translation>
  </message>
  <message>
   <source>Import an outage log</source>
   <translation>Importar um registro de interrupções</translation>
  </message>
  <message>
   <source>The factors have been applied.</source>
   <translation>Os fatores foram aplicados.</translation>
  </message>
  <message>
   <source>Calibrate to the past indices</source>
   <translation>Calibrar pelos índices apurados</translation>
  </message>
  <message>
   <source>Imported, with warnings</source>
   <translation>Importado, com avisos</translation>
  </message>
  <message>
   <source>Tables (*.csv *.txt *.xlsx)</source>
   <translation>Tabelas (*.csv *.txt *.xlsx)</translation>
  </message>
  <message>
   <source>Nothing was imported</source>
   <translation>Nada foi importado</translation>
  </message>
  <message>
   <source>Day first</source>
   <translation>Dia primeiro</translation>
  </message>
  <message>
   <source>Month first</source>
   <translation>Mês primeiro</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/inspector</name>
  <message>
   <source>Select an element on the diagram or in a table to see and edit it here.</source>
   <translation>Selecione um elemento no diagrama ou em uma tabela para vê-lo e editá-lo aqui.</translation>
  </message>
  <message>
   <source>Alternative {alternative}</source>
   <translation>Alternativa {alternative}</translation>
  </message>
  <message>
   <source>Project</source>
   <translation>Projeto</translation>
  </message>
  <message>
   <source>Rename {keys}</source>
   <translation>Renomear {keys}</translation>
  </message>
  <message>
   <source>Change {what} of {keys}</source>
   <translation>Alterar {what} de {keys}</translation>
  </message>
  <message>
   <source>Change project {field}</source>
   <translation>Alterar {field} do projeto</translation>
  </message>
  <message>
   <source>Rename alternative {name}</source>
   <translation>Renomear alternativa {name}</translation>
  </message>
  <message>
   <source>Change alternative {name}</source>
   <translation>Alterar alternativa {name}</translation>
  </message>
  <message>
   <source>Shown on reports.</source>
   <translation>Aparece nos relatórios.</translation>
  </message>
  <message>
   <source>Edit the {table} ({counts})</source>
   <translation>Editar {table} ({counts})</translation>
  </message>
  <message>
   <source>none</source>
   <translation>nenhum</translation>
  </message>
  <message>
   <source>Add transfer switch on {point}</source>
   <translation>Inserir chave de transferência em {point}</translation>
  </message>
  <message>
   <source>Add a transfer switch on {point}</source>
   <translation>Pôr chave de transferência em {point}</translation>
  </message>
  <message>
   <source>Member buses: {count}. Coupling points: {crossing}.</source>
   <translation>Barras: {count}. Pontos de acoplamento: {crossing}.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/islands</name>
  <message>
   <source>Judging the islands</source>
   <translation>Avaliando as ilhas</translation>
  </message>
  <message>
   <source>Survival map</source>
   <translation>Mapa</translation>
  </message>
  <message>
   <source>By fault</source>
   <translation>Por falta</translation>
  </message>
  <message>
   <source>By load point</source>
   <translation>Por ponto de carga</translation>
  </message>
  <message>
   <source>Islanding: {level}</source>
   <translation>Ilhamento: {level}</translation>
  </message>
  <message>
   <source>What decides whether an island keeps its load, in every study</source>
   <translation>O que decide se uma ilha mantém sua carga, em todos os estudos</translation>
  </message>
  <message>
   <source>Islanding is off, so the other panels ignore islands; this is by adequacy. </source>
   <translation>O ilhamento está desligado, e os outros painéis ignoram as ilhas; aqui vale a adequação. </translation>
  </message>
  <message>
   <source>{out} out</source>
   <translation>{out} fora</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/load_points</name>
  <message>
   <source>Causes</source>
   <translation>Causas</translation>
  </message>
  <message>
   <source>Worst sections</source>
   <translation>Piores trechos</translation>
  </message>
  <message>
   <source>Targets missed</source>
   <translation>Metas violadas</translation>
  </message>
  <message>
   <source>Simulated </source>
   <translation>Simulado </translation>
  </message>
  <message>
   <source>The sections whose faults matter most</source>
   <translation>Os trechos cujas faltas mais pesam</translation>
  </message>
  <message>
   <source>Nothing can fail yet.</source>
   <translation>Nada pode falhar ainda.</translation>
  </message>
  <message>
   <source>The analytic method ranks the sections, once something can fail.</source>
   <translation>O método analítico ordena os trechos, assim que algo puder falhar.</translation>
  </message>
  <message>
   <source>No target is missed. Set targets under Study &gt; Targets.</source>
   <translation>Nenhuma meta é violada. Defina metas em Estudo &gt; Metas.</translation>
  </message>
  <message>
   <source>Analytic, until you Run </source>
   <translation>Analítico, até você Executar </translation>
  </message>
  <message>
   <source>⚠ Out of date: press Run </source>
   <translation>⚠ Desatualizado: clique em Executar </translation>
  </message>
 </context>
 <context>
  <name>gui/panels/methods</name>
  <message>
   <source>Recognition and isolation</source>
   <translation>Reconhecimento e isolamento</translation>
  </message>
  <message>
   <source>Downtime</source>
   <translation>Tempo fora</translation>
  </message>
  <message>
   <source>Assumptions</source>
   <translation>Premissas</translation>
  </message>
  <message>
   <source>Interruptions by load point</source>
   <translation>Interrupções por ponto de carga</translation>
  </message>
  <message>
   <source>Hours by load point</source>
   <translation>Horas por ponto de carga</translation>
  </message>
  <message>
   <source>Running the methods</source>
   <translation>Executando os métodos</translation>
  </message>
  <message>
   <source>Cuts</source>
   <translation>Cortes</translation>
  </message>
  <message>
   <source>Protection zones</source>
   <translation>Zonas de proteção</translation>
  </message>
  <message>
   <source>Compare methods</source>
   <translation>Comparar métodos</translation>
  </message>
  <message>
   <source>Equivalents</source>
   <translation>Equivalentes</translation>
  </message>
  <message>
   <source>{load} has no supply.</source>
   <translation>{load} não tem suprimento.</translation>
  </message>
  <message>
   <source>Choose another load point.</source>
   <translation>Escolha outro ponto de carga.</translation>
  </message>
  <message>
   <source>Nothing can interrupt this load point.</source>
   <translation>Nada pode interromper este ponto de carga.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/microgrids</name>
  <message>
   <source>Draw a microgrid boundary (M) around a generator and its loads, and add the transfer switch that it offers.</source>
   <translation>Desenhe o contorno de uma microrrede (M) em volta de um gerador e suas cargas, e insira a chave de transferência oferecida.</translation>
  </message>
  <message>
   <source>Set islanding to power-flow to see this.</source>
   <translation>Defina o ilhamento por fluxo de carga para ver isto.</translation>
  </message>
  <message>
   <source>Solving the microgrids</source>
   <translation>Resolvendo as microrredes</translation>
  </message>
  <message>
   <source>Simulating the microgrids</source>
   <translation>Simulando as microrredes</translation>
  </message>
  <message>
   <source>Success</source>
   <translation>Sucesso</translation>
  </message>
  <message>
   <source>States</source>
   <translation>Estados</translation>
  </message>
  <message>
   <source>Dispatch</source>
   <translation>Despacho</translation>
  </message>
  <message>
   <source>Limits</source>
   <translation>Limites</translation>
  </message>
  <message>
   <source>Year to year</source>
   <translation>Ano a ano</translation>
  </message>
  <message>
   <source>Simulate</source>
   <translation>Simular</translation>
  </message>
  <message>
   <source>Simulate every alternative, with and without the limits</source>
   <translation>Simula cada alternativa, com e sem os limites</translation>
  </message>
  <message>
   <source>This state has no power flow.</source>
   <translation>Este estado não tem fluxo de carga.</translation>
  </message>
  <message>
   <source>  Islanding is {islanding} elsewhere; this is by power flow.</source>
   <translation>  Nos outros painéis o ilhamento é {islanding}; aqui, por fluxo de carga.</translation>
  </message>
  <message>
   <source>System</source>
   <translation>Sistema</translation>
  </message>
  <message>
   <source>  ⚠ Out of date: press Simulate.</source>
   <translation>  ⚠ Desatualizado: clique em Simular.</translation>
  </message>
  <message>
   <source>Press Simulate for the spread of every alternative, with and without the limits.</source>
   <translation>Clique em Simular para ver a dispersão de cada alternativa, com e sem os limites.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/money_notes</name>
  <message>
   <source>Set prices…</source>
   <translation>Definir preços…</translation>
  </message>
  <message>
   <source>Enter your own prices, damage factor and currency</source>
   <translation>Informe seus próprios preços, fator de dano e moeda</translation>
  </message>
  <message>
   <source>Point here for {count} more.</source>
   <translation>Aponte aqui para ver mais {count}.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/navigator</name>
  <message>
   <source>New</source>
   <translation>Nova</translation>
  </message>
  <message>
   <source>Start an alternative, then draw what differs</source>
   <translation>Crie uma alternativa e desenhe o que muda</translation>
  </message>
  <message>
   <source>Make the chosen elements follow the base again</source>
   <translation>Faz os elementos escolhidos voltarem a seguir a base</translation>
  </message>
  <message>
   <source>Differences</source>
   <translation>Diferenças</translation>
  </message>
  <message>
   <source>New alternative {name}</source>
   <translation>Nova alternativa {name}</translation>
  </message>
  <message>
   <source>Delete alternative {name}</source>
   <translation>Excluir alternativa {name}</translation>
  </message>
  <message>
   <source>New alternative</source>
   <translation>Nova alternativa</translation>
  </message>
  <message>
   <source>Rename</source>
   <translation>Renomear</translation>
  </message>
  <message>
   <source>Delete</source>
   <translation>Excluir</translation>
  </message>
  <message>
   <source>Promote to base</source>
   <translation>Promover a base</translation>
  </message>
  <message>
   <source>What the alternatives differ from</source>
   <translation>Aquilo de que as alternativas diferem</translation>
  </message>
  <message>
   <source>{current} copy</source>
   <translation>cópia de {current}</translation>
  </message>
  <message>
   <source>Promote {name} to base</source>
   <translation>Promover {name} a base</translation>
  </message>
  <message>
   <source>Discard the difference in {keys}</source>
   <translation>Descartar a diferença em {keys}</translation>
  </message>
  <message>
   <source>Alternatives</source>
   <translation>Alternativas</translation>
  </message>
  <message>
   <source>None yet: just draw.</source>
   <translation>Nenhuma ainda: é só desenhar.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/new_row</name>
  <message>
   <source>New {noun}</source>
   <translation>Inserir {noun}</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/panel</name>
  <message>
   <source>Press Run to calculate the indices.</source>
   <translation>Clique em Executar para calcular os índices.</translation>
  </message>
  <message>
   <source> See Problems for the others.</source>
   <translation> Veja os demais em Problemas.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/placement</name>
  <message>
   <source>Placing devices</source>
   <translation>Alocando dispositivos</translation>
  </message>
  <message>
   <source>Scoring every line</source>
   <translation>Avaliando cada linha</translation>
  </message>
  <message>
   <source>Exclude lines</source>
   <translation>Vetar linhas</translation>
  </message>
  <message>
   <source>Bar the selected lines from new devices, or let them in again</source>
   <translation>Veta novos dispositivos nas linhas selecionadas, ou volta a permiti-los</translation>
  </message>
  <message>
   <source>Make an alternative</source>
   <translation>Criar alternativa</translation>
  </message>
  <message>
   <source>Of the chosen row</source>
   <translation>Da linha escolhida na tabela</translation>
  </message>
  <message>
   <source>Click a point to make an alternative of it</source>
   <translation>Clique em um ponto para fazer dele uma alternativa</translation>
  </message>
  <message>
   <source>Include lines</source>
   <translation>Liberar linhas</translation>
  </message>
  <message>
   <source>Made the alternative {name}.</source>
   <translation>A alternativa {name} foi criada.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/plans</name>
  <message>
   <source>New protective devices get settings where the others have curves.</source>
   <translation>Novos dispositivos de proteção recebem ajustes onde os demais têm curvas.</translation>
  </message>
  <message>
   <source>Making a plan</source>
   <translation>Fazendo um plano</translation>
  </message>
  <message>
   <source>Of the chosen point</source>
   <translation>Do ponto escolhido</translation>
  </message>
  <message>
   <source>Click a point to choose it</source>
   <translation>Clique em um ponto para escolhê-lo</translation>
  </message>
  <message>
   <source>The kinds of change to choose from</source>
   <translation>Os tipos de mudança entre os quais escolher</translation>
  </message>
  <message>
   <source>Prices and options</source>
   <translation>Preços e opções</translation>
  </message>
  <message>
   <source>Ways of hardening</source>
   <translation>Formas de reforço</translation>
  </message>
  <message>
   <source>Candidate ties</source>
   <translation>Interligações candidatas</translation>
  </message>
  <message>
   <source>More settings…</source>
   <translation>Mais configurações…</translation>
  </message>
  <message>
   <source>Moves: {count} of {all}</source>
   <translation>Ações: {count} de {all}</translation>
  </message>
  <message>
   <source>For each sum</source>
   <translation>Por valor</translation>
  </message>
  <message>
   <source>Chosen point</source>
   <translation>Ponto escolhido</translation>
  </message>
  <message>
   <source>Its settings</source>
   <translation>Seus ajustes</translation>
  </message>
  <message>
   <source>Order of works</source>
   <translation>Ordem das obras</translation>
  </message>
  <message>
   <source>How sure</source>
   <translation>Confiança</translation>
  </message>
  <message>
   <source>Nothing is recommended.</source>
   <translation>Nada é recomendado.</translation>
  </message>
  <message>
   <source>Choose a point that changes something.</source>
   <translation>Escolha um ponto que mude algo.</translation>
  </message>
  <message>
   <source>Recommendation</source>
   <translation>Recomendação</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/problems</name>
  <message>
   <source>Applies the remedy. Undo takes it back.</source>
   <translation>Aplica a correção. Desfazer a reverte.</translation>
  </message>
  <message>
   <source>Show in Protect</source>
   <translation>Mostrar em Proteger</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/profiles</name>
  <message>
   <source>Average day</source>
   <translation>Dia médio</translation>
  </message>
  <message>
   <source>Hour by hour</source>
   <translation>Hora a hora</translation>
  </message>
  <message>
   <source>Duration curve</source>
   <translation>Curva de duração</translation>
  </message>
  <message>
   <source>Hour of the day</source>
   <translation>Hora do dia</translation>
  </message>
  <message>
   <source>Day of the year</source>
   <translation>Dia do ano</translation>
  </message>
  <message>
   <source>Hours a year at or above</source>
   <translation>Horas por ano neste valor ou acima</translation>
  </message>
  <message>
   <source>Import…</source>
   <translation>Importar…</translation>
  </message>
  <message>
   <source>A CSV file or workbook with a column of hourly values for each year</source>
   <translation>Um CSV ou uma planilha com uma coluna de valores horários para cada ano</translation>
  </message>
  <message>
   <source>Mean {mean_of:.3f}. {description}</source>
   <translation>Média {mean_of:.3f}. {description}</translation>
  </message>
  <message>
   <source>Import profile {id}</source>
   <translation>Importar perfil {id}</translation>
  </message>
  <message>
   <source>Delete profile {chosen}</source>
   <translation>Excluir perfil {chosen}</translation>
  </message>
  <message>
   <source>Year {number}</source>
   <translation>Ano {number}</translation>
  </message>
  <message>
   <source>Profile {name}</source>
   <translation>Perfil {name}</translation>
  </message>
  <message>
   <source>Share</source>
   <translation>Fração</translation>
  </message>
  <message>
   <source>Import hourly values</source>
   <translation>Importar valores horários</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/project_tree</name>
  <message>
   <source>Everything</source>
   <translation>Tudo</translation>
  </message>
  <message>
   <source>Click to see its results alone.</source>
   <translation>Clique para ver só os seus resultados.</translation>
  </message>
  <message>
   <source>Double-click to name it.</source>
   <translation>Clique duas vezes para dar-lhe um nome.</translation>
  </message>
  <message>
   <source>Network</source>
   <translation>Rede</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/readout</name>
  <message>
   <source>What interrupts this load point, most hours first. Double-click a row to go to it.</source>
   <translation>O que interrompe este ponto de carga, de mais horas para menos. Clique duas vezes em uma linha para ir ao elemento.</translation>
  </message>
  <message>
   <source>Its failures add </source>
   <translation>Suas falhas acrescentam </translation>
  </message>
  <message>
   <source>Nothing that can fail interrupts it.</source>
   <translation>Nada que possa falhar o interrompe.</translation>
  </message>
  <message>
   <source>No supply.</source>
   <translation>Sem suprimento.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/resilience</name>
  <message>
   <source>Simulating the storms</source>
   <translation>Simulando as tempestades</translation>
  </message>
  <message>
   <source>The lines selected on the diagram</source>
   <translation>As linhas selecionadas no diagrama</translation>
  </message>
  <message>
   <source>Select the damaged lines on the diagram</source>
   <translation>Selecionar as linhas danificadas no diagrama</translation>
  </message>
  <message>
   <source>auto</source>
   <translation>auto</translation>
  </message>
  <message>
   <source>Damaged: {count}</source>
   <translation>Danificadas: {count}</translation>
  </message>
  <message>
   <source>Compare alternatives</source>
   <translation>Comparar alternativas</translation>
  </message>
  <message>
   <source>Compare crews</source>
   <translation>Comparar equipes</translation>
  </message>
  <message>
   <source>any</source>
   <translation>sem limite</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/security</name>
  <message>
   <source>No machine swings, so a fault adds nothing to its outage.</source>
   <translation>Nenhuma máquina oscila, por isso uma falta nada acrescenta à sua saída.</translation>
  </message>
  <message>
   <source>No generator has a failure rate.</source>
   <translation>Nenhum gerador tem taxa de falha.</translation>
  </message>
  <message>
   <source>Add your own faults, losses of generation and steps of load with Contingencies.</source>
   <translation>Acrescente suas próprias faltas, perdas de geração e degraus de carga em Contingências.</translation>
  </message>
  <message>
   <source>Judging the contingencies</source>
   <translation>Avaliando as contingências</translation>
  </message>
  <message>
   <source>Simulating the fault</source>
   <translation>Simulando a falta</translation>
  </message>
  <message>
   <source>Choose a row to see how the machines swing.</source>
   <translation>Escolha uma linha da tabela para ver como as máquinas oscilam.</translation>
  </message>
  <message>
   <source>Edit the limits in the settings</source>
   <translation>Edita os limites nas configurações</translation>
  </message>
  <message>
   <source>Contingencies</source>
   <translation>Contingências</translation>
  </message>
  <message>
   <source>Edit the project's own contingencies</source>
   <translation>Edita as contingências próprias do projeto</translation>
  </message>
  <message>
   <source>Angle and frequency</source>
   <translation>Ângulo e frequência</translation>
  </message>
  <message>
   <source>Probability over time</source>
   <translation>Probabilidade no tempo</translation>
  </message>
  <message>
   <source>No machine swings.</source>
   <translation>Nenhuma máquina oscila.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/sensitivity</name>
  <message>
   <source>Varying the inputs</source>
   <translation>Variando os dados</translation>
  </message>
  <message>
   <source>No input moves this index.</source>
   <translation>Nenhum dado altera este índice.</translation>
  </message>
  <message>
   <source>Index</source>
   <translation>Índice</translation>
  </message>
  <message>
   <source>Sweep</source>
   <translation>Varredura</translation>
  </message>
  <message>
   <source>Factors</source>
   <translation>Fatores</translation>
  </message>
  <message>
   <source>A factor {problem}.</source>
   <translation>Um fator {problem}.</translation>
  </message>
  <message>
   <source>Part the numbers with semicolons.</source>
   <translation>Separe os números com ponto e vírgula.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/sizing</name>
  <message>
   <source>Of the selected design. The project then follows islands hour by hour, by adequacy, as here.</source>
   <translation>Da solução selecionada. O projeto passa a acompanhar as ilhas hora a hora, por adequação, como aqui.</translation>
  </message>
  <message>
   <source>Sizing the microgrid</source>
   <translation>Dimensionando a microrrede</translation>
  </message>
  <message>
   <source>Bounds and prices…</source>
   <translation>Limites e preços…</translation>
  </message>
  <message>
   <source>How found</source>
   <translation>Como se buscou</translation>
  </message>
  <message>
   <source>It was not checked in the transient simulator.</source>
   <translation>Não foi verificada no simulador de transitórios.</translation>
  </message>
  <message>
   <source>Selected, and not the design that was chosen: {summary}</source>
   <translation>Selecionada, e não a solução escolhida: {summary}</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/study_panel</name>
  <message>
   <source>Cancelled. Open this tab again to calculate.</source>
   <translation>Cancelado. Abra esta aba de novo para calcular.</translation>
  </message>
 </context>
 <context>
  <name>gui/panels/traces</name>
  <message>
   <source>Click a square of the survival map, or right-click a line and choose Simulate fault here.</source>
   <translation>Clique em um quadrado do mapa, ou clique com o botão direito em uma linha e escolha Simular falta aqui.</translation>
  </message>
  <message>
   <source>Overlay</source>
   <translation>Sobrepor</translation>
  </message>
  <message>
   <source>Keep the runs on view when another is added</source>
   <translation>Mantém as simulações à vista quando outra é acrescentada</translation>
  </message>
  <message>
   <source>Plots</source>
   <translation>Gráficos</translation>
  </message>
  <message>
   <source>Save the traces on view</source>
   <translation>Salva as curvas exibidas</translation>
  </message>
  <message>
   <source>Save the traces</source>
   <translation>Salvar as curvas</translation>
  </message>
  <message>
   <source>Point at a plot to read it; the wheel zooms.</source>
   <translation>Aponte para um gráfico para lê-lo; a roda amplia.</translation>
  </message>
  <message>
   <source>CSV table</source>
   <translation>Tabela CSV</translation>
  </message>
  <message>
   <source>⚠ The network has changed since. </source>
   <translation>⚠ A rede mudou desde então. </translation>
  </message>
 </context>
 <context>
  <name>gui/prices_dialog</name>
  <message>
   <source>The factor is what one Canadian dollar of 1987 is worth in your currency today. It multiplies every damage function. Changing the currency converts nothing.</source>
   <translation>O fator é quanto um dólar canadense de 1987 vale hoje na sua moeda. Ele multiplica todas as funções de dano. Mudar a moeda não converte nada.</translation>
  </message>
  <message>
   <source>A flat price for each kWh not supplied takes the place of the damage functions, and needs no sectors.</source>
   <translation>Um preço fixo por kWh não suprido substitui as funções de dano e dispensa os setores.</translation>
  </message>
  <message>
   <source>Set prices</source>
   <translation>Definir preços</translation>
  </message>
  <message>
   <source>{type}, per km</source>
   <translation>{type}, por km</translation>
  </message>
 </context>
 <context>
  <name>gui/recovery</name>
  <message>
   <source>Autosaving</source>
   <translation>Salvando automaticamente</translation>
  </message>
  <message>
   <source>Autosave failed. {error}</source>
   <translation>O salvamento automático falhou. {error}</translation>
  </message>
 </context>
 <context>
  <name>gui/report_dialog</name>
  <message>
   <source>PDF document</source>
   <translation>Documento PDF</translation>
  </message>
  <message>
   <source>Web page</source>
   <translation>Página web</translation>
  </message>
  <message>
   <source>Network: {alternative}. Method: {title}.</source>
   <translation>Rede: {alternative}. Método: {title}.</translation>
  </message>
  <message>
   <source>The title block takes its names from Study &gt; Settings.</source>
   <translation>O cabeçalho usa os nomes de Estudo &gt; Configurações.</translation>
  </message>
  <message>
   <source>Export a report</source>
   <translation>Exportar um relatório</translation>
  </message>
  <message>
   <source>Export…</source>
   <translation>Exportar…</translation>
  </message>
  <message>
   <source>Feeders of {title}</source>
   <translation>Alimentadores de {title}</translation>
  </message>
  <message>
   <source>The whole network</source>
   <translation>A rede inteira</translation>
  </message>
  <message>
   <source>Sections</source>
   <translation>Seções</translation>
  </message>
 </context>
 <context>
  <name>gui/settings_dialog</name>
  <message>
   <source>Usual settings</source>
   <translation>Mais usadas</translation>
  </message>
  <message>
   <source>Changed from default</source>
   <translation>Diferentes do padrão</translation>
  </message>
  <message>
   <source>Close</source>
   <translation>Fechar</translation>
  </message>
  <message>
   <source>A change applies at once, to every alternative.</source>
   <translation>Uma alteração vale de imediato, para todas as alternativas.</translation>
  </message>
  <message>
   <source>Every setting has its default value.</source>
   <translation>Todas as configurações têm o valor padrão.</translation>
  </message>
  <message>
   <source>No setting has these words. Try fewer, or choose a group.</source>
   <translation>Nenhuma configuração tem essas palavras. Use menos palavras ou escolha um grupo.</translation>
  </message>
  <message>
   <source>Find a setting</source>
   <translation>Buscar configuração</translation>
  </message>
 </context>
 <context>
  <name>gui/status</name>
  <message>
   <source>The indices of the network on view, and their change since the last edit or against the base</source>
   <translation>Os índices da rede exibida e sua variação desde a última edição ou em relação à base</translation>
  </message>
  <message>
   <source>Cancel</source>
   <translation>Cancelar</translation>
  </message>
  <message>
   <source>Message</source>
   <translation>Mensagem</translation>
  </message>
  <message>
   <source>⚠ Not believable: see Problems</source>
   <translation>⚠ Inverossímil: veja Problemas</translation>
  </message>
  <message>
   <source>⚠ Problems: {count}</source>
   <translation>⚠ Problemas: {count}</translation>
  </message>
  <message>
   <source>Why these indices may mislead</source>
   <translation>Por que estes índices podem enganar</translation>
  </message>
  <message>
   <source>against the base</source>
   <translation>em relação à base</translation>
  </message>
  <message>
   <source>No indices: see Problems</source>
   <translation>Sem índices: veja Problemas</translation>
  </message>
  <message>
   <source>No indices yet</source>
   <translation>Ainda sem índices</translation>
  </message>
  <message>
   <source>since the last edit</source>
   <translation>desde a última edição</translation>
  </message>
  <message>
   <source>now without supply, and left out: {ids}</source>
   <translation>agora sem suprimento, e fora dos índices: {ids}</translation>
  </message>
  <message>
   <source>out of date</source>
   <translation>desatualizado</translation>
  </message>
  <message>
   <source>leaves out {count} without supply</source>
   <translation>exclui {count} sem suprimento</translation>
  </message>
  <message>
   <source> (the first run compiles its code)</source>
   <translation> (a primeira execução compila o código)</translation>
  </message>
 </context>
 <context>
  <name>gui/studies</name>
  <message>
   <source>Generators alone supply this system, so it has no load-point indices.</source>
   <translation>Só geradores suprem este sistema, por isso ele não tem índices por ponto de carga.</translation>
  </message>
  <message>
   <source>Study it under Adequacy or Security, or add a source.</source>
   <translation>Estude-o em Adequação ou Segurança, ou adicione uma fonte.</translation>
  </message>
  <message>
   <source>Simulating</source>
   <translation>Simulando</translation>
  </message>
  <message>
   <source>Solving the power flow</source>
   <translation>Resolvendo o fluxo de carga</translation>
  </message>
 </context>
 <context>
  <name>gui/suggester</name>
  <message>
   <source>For all devices</source>
   <translation>Para todos os dispositivos</translation>
  </message>
  <message>
   <source>Only where there is a problem</source>
   <translation>Só onde há problema</translation>
  </message>
  <message>
   <source>For the selected devices</source>
   <translation>Para os dispositivos selecionados</translation>
  </message>
  <message>
   <source>For those that have none</source>
   <translation>Para os que não têm ajustes</translation>
  </message>
  <message>
   <source>Suggesting settings</source>
   <translation>Sugerindo ajustes</translation>
  </message>
  <message>
   <source>Select the breakers, reclosers or fuses first.</source>
   <translation>Selecione antes os disjuntores, religadores ou fusíveis.</translation>
  </message>
  <message>
   <source>There is no breaker, recloser or fuse to set. Draw one first.</source>
   <translation>Não há disjuntor, religador ou fusível a ajustar. Desenhe um antes.</translation>
  </message>
  <message>
   <source>Picks links, pickups and dials from the loads upward. Undo takes them back.</source>
   <translation>Escolhe elos, partidas e diais das cargas para a fonte. Desfazer os retira.</translation>
  </message>
  <message>
   <source>The network changed meanwhile, so no settings were applied. Suggest them again.</source>
   <translation>A rede mudou nesse meio-tempo, por isso nenhum ajuste foi aplicado. Peça a sugestão de novo.</translation>
  </message>
  <message>
   <source>No settings were suggested. {reason}</source>
   <translation>Nenhum ajuste foi sugerido. {reason}</translation>
  </message>
 </context>
 <context>
  <name>gui/tasks</name>
  <message>
   <source>Draw</source>
   <translation>Desenhar</translation>
  </message>
  <message>
   <source>The diagram at its full height</source>
   <translation>O diagrama em toda a altura</translation>
  </message>
  <message>
   <source>Assess</source>
   <translation>Avaliar</translation>
  </message>
  <message>
   <source>How often and how long the loads go dark, and why</source>
   <translation>Com que frequência, por quanto tempo e por que as cargas ficam sem energia</translation>
  </message>
  <message>
   <source>Compare</source>
   <translation>Comparar</translation>
  </message>
  <message>
   <source>Which alternative is worth its cost</source>
   <translation>Qual alternativa vale o seu custo</translation>
  </message>
  <message>
   <source>Protect</source>
   <translation>Proteger</translation>
  </message>
  <message>
   <source>Fault currents, and whether the right device trips</source>
   <translation>Correntes de falta, e se o dispositivo certo atua</translation>
  </message>
  <message>
   <source>Whether the plants can carry an island</source>
   <translation>Se as usinas sustentam uma ilha</translation>
  </message>
  <message>
   <source>Data</source>
   <translation>Dados</translation>
  </message>
  <message>
   <source>Tables, profiles and past outages</source>
   <translation>Tabelas, perfis e interrupções passadas</translation>
  </message>
  <message>
   <source>Faults</source>
   <translation>Faltas</translation>
  </message>
  <message>
   <source>Distributions</source>
   <translation>Dispersão</translation>
  </message>
  <message>
   <source>Power flow</source>
   <translation>Fluxo de carga</translation>
  </message>
  <message>
   <source>Methods</source>
   <translation>Métodos</translation>
  </message>
  <message>
   <source>Curves</source>
   <translation>Curvas</translation>
  </message>
  <message>
   <source>Survival</source>
   <translation>Sobrevivência</translation>
  </message>
  <message>
   <source>Microgrids</source>
   <translation>Microrredes</translation>
  </message>
  <message>
   <source>Endurance</source>
   <translation>Autonomia</translation>
  </message>
  <message>
   <source>Adequacy</source>
   <translation>Adequação</translation>
  </message>
  <message>
   <source>Tables</source>
   <translation>Tabelas</translation>
  </message>
  <message>
   <source>Profiles</source>
   <translation>Perfis</translation>
  </message>
  <message>
   <source>History</source>
   <translation>Histórico</translation>
  </message>
 </context>
 <context>
  <name>gui/toolbar</name>
  <message>
   <source>Transfer</source>
   <translation>Transferência</translation>
  </message>
  <message>
   <source>Sequential MC</source>
   <translation>MC sequencial</translation>
  </message>
  <message>
   <source>Non-sequential MC</source>
   <translation>MC não sequencial</translation>
  </message>
  <message>
   <source>Tools</source>
   <translation>Ferramentas</translation>
  </message>
  <message>
   <source>The alternative that you see and edit</source>
   <translation>A alternativa que você vê e edita</translation>
  </message>
  <message>
   <source>The method that Run, Compare and reports use</source>
   <translation>O método usado por Executar, Comparar e pelos relatórios</translation>
  </message>
 </context>
 <context>
  <name>gui/welcome</name>
  <message>
   <source>How often, and how long, does each load point go dark?   Version {version}</source>
   <translation>Quantas vezes, e por quanto tempo, cada ponto de carga fica sem energia?   Versão {version}</translation>
  </message>
  <message>
   <source>Draw a new feeder</source>
   <translation>Desenhar um novo alimentador</translation>
  </message>
  <message>
   <source>Start from an empty sheet.</source>
   <translation>Comece de uma folha em branco.</translation>
  </message>
  <message>
   <source>Open a file…</source>
   <translation>Abrir um arquivo…</translation>
  </message>
  <message>
   <source>A project, a BDGD, GIS layers, a workbook, OpenDSS or pandapower. Or drop it here.</source>
   <translation>Um projeto, uma BDGD, camadas de SIG, uma planilha, OpenDSS ou pandapower. Ou solte-o aqui.</translation>
  </message>
  <message>
   <source>Open a folder of CSV tables…</source>
   <translation>Abrir uma pasta de tabelas CSV…</translation>
  </message>
  <message>
   <source>It is laid out for you.</source>
   <translation>O desenho é feito para você.</translation>
  </message>
  <message>
   <source>Or learn from an example</source>
   <translation>Ou aprenda com um exemplo</translation>
  </message>
  <message>
   <source>Recent</source>
   <translation>Recentes</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/assumptions</name>
  <message>
   <source>{count} more…</source>
   <translation>mais {count}…</translation>
  </message>
  <message>
   <source>Assuming:</source>
   <translation>Premissas:</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/caveats</name>
  <message>
   <source>Show the next finding</source>
   <translation>Mostrar o próximo aviso</translation>
  </message>
  <message>
   <source>{number} of {count} ›</source>
   <translation>{number} de {count} ›</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/chart_view</name>
  <message>
   <source>Copy the chart</source>
   <translation>Copiar o gráfico</translation>
  </message>
  <message>
   <source>Save the chart…</source>
   <translation>Salvar o gráfico…</translation>
  </message>
  <message>
   <source>Reset the view</source>
   <translation>Restaurar a vista</translation>
  </message>
  <message>
   <source>Save the chart</source>
   <translation>Salvar o gráfico</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/curve_editor</name>
  <message>
   <source>Drag a curve to change its setting, or choose one with Space and use the arrow keys.</source>
   <translation>Arraste uma curva para mudar seu ajuste, ou escolha-a com Espaço e use as setas.</translation>
  </message>
  <message>
   <source>These devices have no curves yet. Press Suggest settings, or enter theirs in the inspector.</source>
   <translation>Estes dispositivos ainda não têm curvas. Clique em Sugerir ajustes, ou informe-os no inspetor.</translation>
  </message>
  <message>
   <source>Sideways: the size. Up and down: T or K.</source>
   <translation>Para os lados: o tamanho. Para cima e para baixo: T ou K.</translation>
  </message>
  <message>
   <source>Sideways: the pickup. Up and down: the dial.</source>
   <translation>Para os lados: a partida. Para cima e para baixo: o dial.</translation>
  </message>
  <message>
   <source>Sideways: the pickup, which the slow curve shares. Up and down: the dial.</source>
   <translation>Para os lados: a partida, comum à curva lenta. Para cima e para baixo: o dial.</translation>
  </message>
  <message>
   <source>Sideways: the current.</source>
   <translation>Para os lados: a corrente.</translation>
  </message>
  <message>
   <source>Move a curve of {id}</source>
   <translation>Mover uma curva de {id}</translation>
  </message>
  <message>
   <source>These devices have no such elements.</source>
   <translation>Estes dispositivos não têm essas unidades.</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/equivalents</name>
  <message>
   <source>Number</source>
   <translation>Número</translation>
  </message>
  <message>
   <source>Arrangement</source>
   <translation>Arranjo</translation>
  </message>
  <message>
   <source>Equivalent</source>
   <translation>Equivalente</translation>
  </message>
  <message>
   <source>Failure rates (/yr)</source>
   <translation>Taxas de falha (/ano)</translation>
  </message>
  <message>
   <source>Repair times (h)</source>
   <translation>Tempos de reparo (h)</translation>
  </message>
  <message>
   <source>Switching time (h)</source>
   <translation>Tempo de manobra (h)</translation>
  </message>
  <message>
   <source>Part the components with semicolons. A spare comes second.</source>
   <translation>Separe os componentes com ponto e vírgula. A reserva vem em segundo.</translation>
  </message>
  <message>
   <source>Give a repair time for each rate, and one switching time.</source>
   <translation>Informe um tempo de reparo para cada taxa, e um só tempo de manobra.</translation>
  </message>
  <message>
   <source>A value {problem}. {remedy}</source>
   <translation>Um valor {problem}. {remedy}</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/field_choices</name>
  <message>
   <source>preset: {preset}</source>
   <translation>padrão: {preset}</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/field_rows</name>
  <message>
   <source>{group} ({count} set)</source>
   <translation>{group} ({count} com valor)</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/form</name>
  <message>
   <source>(various)</source>
   <translation>(vários)</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/saving</name>
  <message>
   <source>SVG drawing</source>
   <translation>Desenho SVG</translation>
  </message>
  <message>
   <source>PNG picture</source>
   <translation>Imagem PNG</translation>
  </message>
  <message>
   <source>{name} already exists. Replace it?</source>
   <translation>{name} já existe. Substituir?</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/suggesting</name>
  <message>
   <source>Choose from a list</source>
   <translation>Escolher em uma lista</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/table_view</name>
  <message>
   <source>Copy</source>
   <translation>Copiar</translation>
  </message>
  <message>
   <source>Copy the whole table</source>
   <translation>Copiar a tabela inteira</translation>
  </message>
  <message>
   <source>Save as CSV…</source>
   <translation>Salvar como CSV…</translation>
  </message>
  <message>
   <source>Save the table</source>
   <translation>Salvar a tabela</translation>
  </message>
 </context>
 <context>
  <name>gui/widgets/text</name>
  <message>
   <source>…and {count} more; see the details.</source>
   <translation>…e mais {count}; veja os detalhes.</translation>
  </message>
 </context>
 <context>
  <name>gui/window</name>
  <message>
   <source>Writing the report</source>
   <translation>Gravando o relatório</translation>
  </message>
  <message>
   <source>Export the diagram</source>
   <translation>Exportar o diagrama</translation>
  </message>
  <message>
   <source>Wrote {path}</source>
   <translation>Gravado em {path}</translation>
  </message>
  <message>
   <source>The report was not written</source>
   <translation>O relatório não foi gravado</translation>
  </message>
 </context>
 <context>
  <name>gui/workspace</name>
  <message>
   <source>Problems ({count})</source>
   <translation>Problemas ({count})</translation>
  </message>
  <message>
   <source>{title} only</source>
   <translation>Só {title}</translation>
  </message>
  <message>
   <source>The whole network, not only {title}</source>
   <translation>A rede inteira, não só {title}</translation>
  </message>
 </context>
 <context>
  <name>io/batch</name>
  <message>
   <source>A worker has GridRel {version}, not {version2}.</source>
   <translation>Um trabalhador tem o GridRel {version}, e não o {version2}.</translation>
  </message>
  <message>
   <source>Install the same on all.</source>
   <translation>Instale o mesmo em todos.</translation>
  </message>
  <message>
   <source>The number of workers is {workers}.</source>
   <translation>O número de trabalhadores é {workers}.</translation>
  </message>
  <message>
   <source>Enter 1 or more.</source>
   <translation>Informe 1 ou mais.</translation>
  </message>
  <message>
   <source>A cluster needs Dask.</source>
   <translation>Um cluster precisa do Dask.</translation>
  </message>
  <message>
   <source>Install it with: pip install dask[distributed]</source>
   <translation>Instale-o com: pip install dask[distributed]</translation>
  </message>
  <message>
   <source>The scheduler does not answer ({error}).</source>
   <translation>O escalonador não responde ({error}).</translation>
  </message>
  <message>
   <source>Check its address.</source>
   <translation>Confira seu endereço.</translation>
  </message>
  <message>
   <source>The study ended unexpectedly ({name}: {error}).</source>
   <translation>O estudo terminou de forma inesperada ({name}: {error}).</translation>
  </message>
  <message>
   <source>Run it alone to see more.</source>
   <translation>Execute-o sozinho para saber mais.</translation>
  </message>
 </context>
 <context>
  <name>io/batch_inputs</name>
  <message>
   <source>The feeder has no load point.</source>
   <translation>O alimentador não tem ponto de carga.</translation>
  </message>
  <message>
   <source>It may be a spare.</source>
   <translation>Pode ser de reserva.</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/capacitors</name>
  <message>
   <source>Capacitors and reactors whose kind or rating is not known</source>
   <translation>Capacitores e reatores de tipo ou potência desconhecidos</translation>
  </message>
  <message>
   <source>Capacitors that reach no source</source>
   <translation>Capacitores que não alcançam nenhuma fonte</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/catalogue</name>
  <message>
   <source>GridRel reads the BDGD's models M10, V10 and V11, of 2017 and later. Download one of those.</source>
   <translation>O GridRel lê os modelos M10, V10 e V11 da BDGD, de 2017 em diante. Baixe um deles.</translation>
  </message>
  <message>
   <source>The layer {layer} lacks the fields {names}.</source>
   <translation>Faltam à camada {layer} os campos {names}.</translation>
  </message>
  <message>
   <source>Several feeders are called {name!r}.</source>
   <translation>Vários alimentadores se chamam {name!r}.</translation>
  </message>
  <message>
   <source>The geodatabase has no layer {layer}.</source>
   <translation>O geodatabase não tem a camada {layer}.</translation>
  </message>
  <message>
   <source>This BDGD follows a model older than M10.</source>
   <translation>Esta BDGD segue um modelo anterior ao M10.</translation>
  </message>
  <message>
   <source>The layer CTMT lists no feeder.</source>
   <translation>A camada CTMT não lista nenhum alimentador.</translation>
  </message>
  <message>
   <source>Open another file.</source>
   <translation>Abra outro arquivo.</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/customers</name>
  <message>
   <source>Customers whose FIC is blank all year count in no mean of the records ({count}).</source>
   <translation>Consumidores com FIC em branco o ano todo não entram em nenhuma média dos valores apurados ({count}).</translation>
  </message>
  <message>
   <source>Customers whose transformer is unknown or out of service are left out ({count}). Theirs are: {ids}.</source>
   <translation>Consumidores cujo transformador é desconhecido ou está desativado ficam de fora ({count}). Os transformadores são: {ids}.</translation>
  </message>
  <message>
   <source>They are load points with no supply. Connect those, or delete them.</source>
   <translation>São pontos de carga sem suprimento. Conecte-os ou exclua-os.</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/draft</name>
  <message>
   <source>Typical figures, since a BDGD holds no failure data. Prices are placeholders.</source>
   <translation>Valores típicos, pois a BDGD não traz dados de falha. Os preços são provisórios.</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/geodatabase</name>
  <message>
   <source>Download it again, or unzip it and open the .gdb folder.</source>
   <translation>Baixe-o de novo, ou descompacte-o e abra a pasta .gdb.</translation>
  </message>
  <message>
   <source>The geodatabase cannot be read ({error}).</source>
   <translation>Não é possível ler o geodatabase ({error}).</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/links</name>
  <message>
   <source>Lines are drawn from PAC_2 to PAC_1, and their buses were placed so ({count}).</source>
   <translation>As linhas estão desenhadas do PAC_2 para o PAC_1, e suas barras foram posicionadas assim ({count}).</translation>
  </message>
  <message>
   <source>COMP is a thousandth of the lines' lengths on the map, and was read as km.</source>
   <translation>COMP é um milésimo do comprimento das linhas no mapa, e foi lido em km.</translation>
  </message>
  <message>
   <source>Lines on the map are {ratio:.3g} times as long as their COMP, which is used.</source>
   <translation>As linhas no mapa têm {ratio:.3g} vezes o comprimento de seu COMP, que é o usado.</translation>
  </message>
  <message>
   <source>Check the feeders' lengths.</source>
   <translation>Verifique os comprimentos dos alimentadores.</translation>
  </message>
  <message>
   <source>Switches between two feeders with no P_N_OPE are taken as open ({count}): {ids}.</source>
   <translation>Chaves entre dois alimentadores sem P_N_OPE são tomadas como abertas ({count}): {ids}.</translation>
  </message>
  <message>
   <source>Switches with no P_N_OPE are taken as closed ({count}): {ids}.</source>
   <translation>Chaves sem P_N_OPE são tomadas como fechadas ({count}): {ids}.</translation>
  </message>
  <message>
   <source>Check their normal state.</source>
   <translation>Verifique o estado normal delas.</translation>
  </message>
  <message>
   <source>Switches with the same PAC at both ends</source>
   <translation>Chaves com o mesmo PAC nos dois lados</translation>
  </message>
  <message>
   <source>Transformers out of service</source>
   <translation>Transformadores desativados</translation>
  </message>
  <message>
   <source>Switches out of service</source>
   <translation>Chaves desativadas</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/locating</name>
  <message>
   <source>Give a BDGD as ANEEL publishes it: a .gdb folder, or the zip that holds one.</source>
   <translation>Indique uma BDGD como a ANEEL a publica: uma pasta .gdb ou o zip que a contém.</translation>
  </message>
  <message>
   <source>There are several geodatabases here: {names}.</source>
   <translation>Há vários geodatabases aqui: {names}.</translation>
  </message>
  <message>
   <source>There is no geodatabase here.</source>
   <translation>Não há geodatabase aqui.</translation>
  </message>
  <message>
   <source>Open one .gdb folder, unzipping it first if need be.</source>
   <translation>Abra uma só pasta .gdb, descompactando-a antes se preciso.</translation>
  </message>
  <message>
   <source>The name of a geodatabase's folder must end in .gdb.</source>
   <translation>O nome da pasta de um geodatabase deve terminar em .gdb.</translation>
  </message>
  <message>
   <source>Rename the folder.</source>
   <translation>Renomeie a pasta.</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/network</name>
  <message>
   <source>Lines and switches that are fed through another feeder's, or through a transformer ({count}): {ids}.</source>
   <translation>Linhas e chaves alimentadas através das de outro alimentador ou de um transformador ({count}): {ids}.</translation>
  </message>
  <message>
   <source>Set points that are blank or not in pu, for which 1 pu stands</source>
   <translation>Tensões de operação em branco ou fora de pu, para as quais vale 1 pu</translation>
  </message>
  <message>
   <source>Voltages whose code is not known; a power flow needs kv on the source</source>
   <translation>Tensões de código desconhecido; o fluxo de potência requer kv na fonte</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/plants</name>
  <message>
   <source>Plants whose number names no source are solar.</source>
   <translation>As usinas cujo código não indica a fonte são solares.</translation>
  </message>
  <message>
   <source>Plants whose PAC or transformer is nowhere</source>
   <translation>Usinas cujo PAC ou transformador não existe</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/reader</name>
  <message>
   <source>These feeders have {count} line segments, too many for one project.</source>
   <translation>Estes alimentadores têm {count} segmentos de linha, demais para um só projeto.</translation>
  </message>
  <message>
   <source>Choose fewer, with --feeder on the command line. The command batch studies them all in turn.</source>
   <translation>Escolha menos, com --feeder na linha de comando. O comando batch estuda todos, um a um.</translation>
  </message>
  <message>
   <source>Load points that reach no source, and so count in no index</source>
   <translation>Pontos de carga que não chegam a nenhuma fonte e por isso não contam em nenhum indicador</translation>
  </message>
  <message>
   <source>Read from ANEEL's BDGD, with the records of {year}.</source>
   <translation>Lido da BDGD da ANEEL, com os registros de {year}.</translation>
  </message>
  <message>
   <source>Low-voltage lines never fail. Loads have a power factor of {factor:g}.</source>
   <translation>As linhas de baixa tensão nunca falham. As cargas têm fator de potência {factor:g}.</translation>
  </message>
  <message>
   <source>Tied feeders are background, which counts in no index: {names}.</source>
   <translation>Os alimentadores interligados são carga de fundo, que não conta em nenhum indicador: {names}.</translation>
  </message>
  <message>
   <source>The energy filed for feeders is far from their customers', from whom the load is taken ({count}): {ids}.</source>
   <translation>A energia declarada de alimentadores está longe da de seus consumidores, dos quais vem a carga ({count}): {ids}.</translation>
  </message>
  <message>
   <source>Rows of the file are on no feeder that it lists, and are left out: {counts}.</source>
   <translation>Há registros que não estão em nenhum alimentador do arquivo e ficam de fora: {counts}.</translation>
  </message>
  <message>
   <source>One of the two may be in MWh. Check that the loads are plausible.</source>
   <translation>Uma das duas pode estar em MWh. Verifique se as cargas são plausíveis.</translation>
  </message>
  <message>
   <source>Check their CTMT in a GIS program.</source>
   <translation>Verifique o CTMT deles em um programa de SIG.</translation>
  </message>
  <message>
   <source>Enter customers and average_kw on the load points.</source>
   <translation>Informe customers e average_kw nos pontos de carga.</translation>
  </message>
  <message>
   <source>The file has no customers for these feeders, in UCBT or UCMT.</source>
   <translation>O arquivo não tem consumidores destes alimentadores em UCBT nem em UCMT.</translation>
  </message>
  <message>
   <source>The file has no low-voltage customers (UCBT) for these feeders, so their transformers supply nobody.</source>
   <translation>O arquivo não tem consumidores de baixa tensão (UCBT) nestes alimentadores, e por isso seus transformadores não atendem ninguém.</translation>
  </message>
  <message>
   <source>{layer} lacks the energy in {names}, so loads and energy not supplied are too low.</source>
   <translation>Falta em {layer} a energia de {names}, e por isso as cargas e a energia não suprida ficam baixas demais.</translation>
  </message>
  <message>
   <source>The energy in {layer} is blank, so loads and energy not supplied are too low.</source>
   <translation>A energia em {layer} está em branco, e por isso as cargas e a energia não suprida ficam baixas demais.</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/rows</name>
  <message>
   <source>{place}, row {number}</source>
   <translation>{place}, linha {number}</translation>
  </message>
  <message>
   <source>{name} is {text!r}, which is not a number.</source>
   <translation>{name} é {text!r}, que não é um número.</translation>
  </message>
  <message>
   <source>Correct it in a GIS program.</source>
   <translation>Corrija-o em um programa de SIG.</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/shapes</name>
  <message>
   <source>From the typical days and the monthly energy of its load points' customers.</source>
   <translation>Dos dias típicos e da energia mensal dos consumidores de seus pontos de carga.</translation>
  </message>
  <message>
   <source>The file has no load shapes, so each peak equals its average.</source>
   <translation>O arquivo não tem curvas de carga; cada pico é igual à sua média.</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/ties</name>
  <message>
   <source>Open switches that touch no line</source>
   <translation>Chaves abertas que não tocam nenhuma linha</translation>
  </message>
 </context>
 <context>
  <name>io/bdgd/transformers</name>
  <message>
   <source>A transformer whose link is not given has a fuse all the same.</source>
   <translation>Um transformador sem elo informado tem fusível mesmo assim.</translation>
  </message>
 </context>
 <context>
  <name>io/building</name>
  <message>
   <source>A table has more than {most_elements} rows.</source>
   <translation>Uma tabela tem mais de {most_elements} linhas.</translation>
  </message>
  <message>
   <source>Split the network into several files.</source>
   <translation>Divida a rede em vários arquivos.</translation>
  </message>
  <message>
   <source>Rename this alternative.</source>
   <translation>Renomeie esta alternativa.</translation>
  </message>
  <message>
   <source>A {noun} has no field {name} to change.</source>
   <translation>Este elemento ({noun}) não tem o campo {name} para alterar.</translation>
  </message>
  <message>
   <source>Remove or correct it.</source>
   <translation>Remova-o ou corrija-o.</translation>
  </message>
 </context>
 <context>
  <name>io/examples</name>
  <message>
   <source>There is no example {name!r}.</source>
   <translation>Não existe o exemplo {name!r}.</translation>
  </message>
  <message>
   <source>Use one of: {files}.</source>
   <translation>Use um destes: {files}.</translation>
  </message>
 </context>
 <context>
  <name>io/files</name>
  <message>
   <source>Free some space or save elsewhere.</source>
   <translation>Libere espaço ou salve em outro lugar.</translation>
  </message>
  <message>
   <source>Create its folder first, or choose another.</source>
   <translation>Crie antes a pasta ou escolha outra.</translation>
  </message>
  <message>
   <source>Close it in other programs, or choose a place where you may write.</source>
   <translation>Feche-o em outros programas ou escolha um lugar onde você possa gravar.</translation>
  </message>
  <message>
   <source>The file cannot be written: {strerror}.</source>
   <translation>O arquivo não pode ser gravado: {strerror}.</translation>
  </message>
  <message>
   <source>The file is larger than {largest_file_bytes} MiB.</source>
   <translation>O arquivo tem mais de {largest_file_bytes} MiB.</translation>
  </message>
  <message>
   <source>Check the name and that you may read it.</source>
   <translation>Confira o nome e se você tem permissão de leitura.</translation>
  </message>
  <message>
   <source>This is not an ordinary file.</source>
   <translation>Isto não é um arquivo comum.</translation>
  </message>
  <message>
   <source>Name a file.</source>
   <translation>Indique um arquivo.</translation>
  </message>
  <message>
   <source>The file cannot be read: {strerror}.</source>
   <translation>O arquivo não pode ser lido: {strerror}.</translation>
  </message>
  <message>
   <source>it is not an ordinary file</source>
   <translation>não é um arquivo comum</translation>
  </message>
 </context>
 <context>
  <name>io/formats</name>
  <message>
   <source>Give a {readers} or .xlsx file, a BDGD, a folder of CSV tables or {prefix}NAME.</source>
   <translation>Indique um arquivo {readers} ou .xlsx, uma BDGD, uma pasta de tabelas CSV ou {prefix}NOME.</translation>
  </message>
  <message>
   <source>End the name in {suffix} or .xlsx, or give a folder name with no suffix.</source>
   <translation>Termine o nome em {suffix} ou .xlsx, ou informe um nome de pasta sem extensão.</translation>
  </message>
  <message>
   <source>There is no such file or folder.</source>
   <translation>Esse arquivo ou pasta não existe.</translation>
  </message>
  <message>
   <source>Check the name.</source>
   <translation>Confira o nome.</translation>
  </message>
  <message>
   <source>A network is several tables: give the folder that holds them.</source>
   <translation>Uma rede são várias tabelas: informe a pasta que as contém.</translation>
  </message>
  <message>
   <source>GridRel cannot open this kind of file.</source>
   <translation>O GridRel não abre arquivos desta espécie.</translation>
  </message>
  <message>
   <source>GridRel cannot write this kind of file.</source>
   <translation>O GridRel não grava arquivos desta espécie.</translation>
  </message>
  <message>
   <source>The decimal mark is {decimal_mark!r}.</source>
   <translation>O separador decimal é {decimal_mark!r}.</translation>
  </message>
  <message>
   <source>Give a point or a comma.</source>
   <translation>Informe ponto ou vírgula.</translation>
  </message>
  <message>
   <source>Write TABLE.HEADER=FIELD, as in lines.Span=length_m.</source>
   <translation>Escreva TABELA.CABEÇALHO=CAMPO, como em lines.Vão=length_m.</translation>
  </message>
  <message>
   <source>The column {column} cannot be read as {meaning!r}.</source>
   <translation>A coluna {column} não pode ser lida como {meaning!r}.</translation>
  </message>
 </context>
 <context>
  <name>io/gis/connecting</name>
  <message>
   <source>Draw it, name its buses or delete it.</source>
   <translation>Desenhe-a, indique as suas barras ou exclua-a.</translation>
  </message>
  <message>
   <source>It is not drawn as a line, and does not name both its buses.</source>
   <translation>Não está desenhada como linha e não indica as suas duas barras.</translation>
  </message>
 </context>
 <context>
  <name>io/gis/files</name>
  <message>
   <source>The zip is damaged, or needs a password.</source>
   <translation>O zip está danificado ou exige senha.</translation>
  </message>
  <message>
   <source>Unzip it and open the folder.</source>
   <translation>Descompacte-o e abra a pasta.</translation>
  </message>
  <message>
   <source>The zip is too large.</source>
   <translation>O zip é grande demais.</translation>
  </message>
 </context>
 <context>
  <name>io/gis/gdal</name>
  <message>
   <source>Export it again from your GIS.</source>
   <translation>Exporte novamente do seu SIG.</translation>
  </message>
  <message>
   <source>The file is damaged, or is not a {suffix} file.</source>
   <translation>O arquivo está danificado ou não é um arquivo {suffix}.</translation>
  </message>
  <message>
   <source>A shapefile is several files, and {missing} is not there.</source>
   <translation>Um shapefile é formado por vários arquivos, e falta {missing}.</translation>
  </message>
  <message>
   <source>Copy them all into one folder.</source>
   <translation>Copie todos para uma mesma pasta.</translation>
  </message>
  <message>
   <source>The shapefile is cut short.</source>
   <translation>O shapefile está truncado.</translation>
  </message>
  <message>
   <source>The layer {title} cannot be written: {error}.</source>
   <translation>A camada {title} não pode ser gravada: {error}.</translation>
  </message>
  <message>
   <source>Export as GeoJSON instead.</source>
   <translation>Exporte como GeoJSON.</translation>
  </message>
 </context>
 <context>
  <name>io/gis/geojson</name>
  <message>
   <source>The file is not a GeoJSON collection of features.</source>
   <translation>O arquivo não é uma coleção de feições GeoJSON.</translation>
  </message>
  <message>
   <source>{place}, feature {number}</source>
   <translation>{place}, feição {number}</translation>
  </message>
  <message>
   <source>The file does not name its coordinate system, and GridRel follows no link.</source>
   <translation>O arquivo não dá o nome do seu sistema de coordenadas, e o GridRel não segue links.</translation>
  </message>
  <message>
   <source>The file is damaged or cut short ({msg}).</source>
   <translation>O arquivo está danificado ou truncado ({msg}).</translation>
  </message>
  <message>
   <source>Its geometry or properties are not those of GeoJSON.</source>
   <translation>A sua geometria ou as suas propriedades não seguem o GeoJSON.</translation>
  </message>
  <message>
   <source>Export it in WGS 84.</source>
   <translation>Exporte-o em WGS 84.</translation>
  </message>
  <message>
   <source>Its member {name} is damaged.</source>
   <translation>O seu membro {name} está danificado.</translation>
  </message>
 </context>
 <context>
  <name>io/gis/guesses</name>
  <message>
   <source>If that is wrong, change the tolerance, or name the buses in columns.</source>
   <translation>Se estiver errado, mude a tolerância ou indique as barras em colunas.</translation>
  </message>
  <message>
   <source>If that is wrong, move them onto their lines, or name their buses in a column.</source>
   <translation>Se estiver errado, mova-os para as suas linhas ou indique as suas barras em uma coluna.</translation>
  </message>
  <message>
   <source>Lines that name no buses, and were joined where their ends coincide</source>
   <translation>Linhas que não indicam barras e foram unidas onde as extremidades coincidem</translation>
  </message>
  <message>
   <source>Ends that were joined across a gap</source>
   <translation>Extremidades unidas apesar de um afastamento</translation>
  </message>
  <message>
   <source>Ends that were joined to the middle of another line, which was split there</source>
   <translation>Extremidades unidas ao meio de outra linha, que foi dividida ali</translation>
  </message>
  <message>
   <source>Points that were connected to the line that they lie on</source>
   <translation>Pontos conectados à linha sobre a qual estão</translation>
  </message>
  <message>
   <source>Points that lie on no line, and were connected to the nearest</source>
   <translation>Pontos fora de qualquer linha, conectados à mais próxima</translation>
  </message>
  <message>
   <source>Points that were connected through the transformer beside them</source>
   <translation>Pontos conectados por meio do transformador ao lado</translation>
  </message>
  <message>
   <source>Transformers that hang from a line and supply nothing</source>
   <translation>Transformadores derivados de uma linha que nada alimentam</translation>
  </message>
  <message>
   <source>Give them customers. If lines go on from one, draw it as a line or name its buses.</source>
   <translation>Atribua-lhes consumidores. Se de algum partem linhas, desenhe-o como linha ou indique as suas barras.</translation>
  </message>
  <message>
   <source>Devices that split the line that they lie on</source>
   <translation>Dispositivos que dividem a linha sobre a qual estão</translation>
  </message>
  <message>
   <source>Devices at a junction, which were put on the likeliest of its branches</source>
   <translation>Dispositivos em uma derivação, colocados no ramo mais provável</translation>
  </message>
  <message>
   <source>Check them on the diagram, or name their lines in a column branch.</source>
   <translation>Confira-os no diagrama ou indique as suas linhas em uma coluna branch.</translation>
  </message>
  <message>
   <source>Open devices that leave the line beyond them without supply</source>
   <translation>Dispositivos abertos que deixam sem suprimento a linha adiante</translation>
  </message>
  <message>
   <source>If one is a bypass, or a tie to a line that is not drawn, delete it or draw its own line.</source>
   <translation>Se algum for um by-pass, ou uma interligação com linha não desenhada, exclua-o ou desenhe a sua própria linha.</translation>
  </message>
  <message>
   <source>Lines or parts of them that end where they start, and were left out</source>
   <translation>Linhas ou partes delas que terminam onde começam e foram omitidas</translation>
  </message>
  <message>
   <source>Check them in your GIS.</source>
   <translation>Confira-as no seu SIG.</translation>
  </message>
  <message>
   <source>Lines whose lengths were measured on the map</source>
   <translation>Linhas cujos comprimentos foram medidos no mapa</translation>
  </message>
  <message>
   <source>If the map is only a sketch, give the lengths in a column.</source>
   <translation>Se o mapa for apenas um esboço, informe os comprimentos em uma coluna.</translation>
  </message>
  <message>
   <source>Lines that are drawn long but have a length of 0, so that their rates per km give no faults</source>
   <translation>Linhas desenhadas longas, mas com comprimento 0, de modo que suas taxas por km não dão falhas</translation>
  </message>
  <message>
   <source>Give their lengths, or leave them empty to have them measured.</source>
   <translation>Informe os comprimentos, ou deixe-os vazios para que sejam medidos.</translation>
  </message>
  <message>
   <source>Features that have no id, and were given one</source>
   <translation>Feições sem id, que receberam um</translation>
  </message>
  <message>
   <source>Give the ids in a column.</source>
   <translation>Informe os ids em uma coluna.</translation>
  </message>
  <message>
   <source>Features whose kind was taken from their type or layer</source>
   <translation>Feições cuja espécie foi deduzida do tipo ou da camada</translation>
  </message>
  <message>
   <source>Give the kinds in a column.</source>
   <translation>Informe as espécies em uma coluna.</translation>
  </message>
  <message>
   <source>The widest gap is {metres:.2f} m.</source>
   <translation>O maior afastamento é de {metres:.2f} m.</translation>
  </message>
 </context>
 <context>
  <name>io/gis/layers</name>
  <message>
   <source>point</source>
   <translation>ponto</translation>
  </message>
  <message>
   <source>line</source>
   <translation>linha</translation>
  </message>
  <message>
   <source>area</source>
   <translation>área</translation>
  </message>
  <message>
   <source>{file}, layer {title}</source>
   <translation>{file}, camada {title}</translation>
  </message>
 </context>
 <context>
  <name>io/gis/libraries</name>
  <message>
   <source>Reading and writing GIS files needs {package}.</source>
   <translation>Ler e gravar arquivos de SIG requer {package}.</translation>
  </message>
  <message>
   <source>Install it with: pip install pyogrio pyproj</source>
   <translation>Instale com: pip install pyogrio pyproj</translation>
  </message>
 </context>
 <context>
  <name>io/gis/meaning</name>
  <message>
   <source>The column {header} was taken for {field}, cut short.</source>
   <translation>A coluna {header} foi entendida como {field}, truncado.</translation>
  </message>
  <message>
   <source>If that is wrong, say what it is in the preview, or with --column.</source>
   <translation>Se estiver errado, diga o que ela é na prévia ou com --column.</translation>
  </message>
 </context>
 <context>
  <name>io/gis/plane</name>
  <message>
   <source>Set the layer's coordinate system in your GIS, and export it again.</source>
   <translation>Defina o sistema de coordenadas da camada no seu SIG e exporte-a novamente.</translation>
  </message>
  <message>
   <source>The layer {title} names no coordinate system, so it was read in {system}.</source>
   <translation>A camada {title} não indica sistema de coordenadas, e por isso foi lida em {system}.</translation>
  </message>
  <message>
   <source>The coordinate system {name} is unknown.</source>
   <translation>O sistema de coordenadas {name} é desconhecido.</translation>
  </message>
  <message>
   <source>Its coordinates do not fit its coordinate system, or that of the other layers.</source>
   <translation>As suas coordenadas não condizem com o seu sistema de coordenadas, ou com o das outras camadas.</translation>
  </message>
  <message>
   <source>Use one with an EPSG code, such as EPSG:4674.</source>
   <translation>Use um que tenha código EPSG, como EPSG:4674.</translation>
  </message>
  <message>
   <source>It has coordinates that are not numbers.</source>
   <translation>Há coordenadas que não são números.</translation>
  </message>
  <message>
   <source>metres</source>
   <translation>metros</translation>
  </message>
 </context>
 <context>
  <name>io/gis/points</name>
  <message>
   <source>Draw it on its line, or name its bus in a column.</source>
   <translation>Desenhe-o sobre a sua linha ou indique a sua barra em uma coluna.</translation>
  </message>
  <message>
   <source>It has no shape, and names no bus.</source>
   <translation>Não tem geometria e não indica barra.</translation>
  </message>
  <message>
   <source>There is no line within {metres:g} m of it.</source>
   <translation>Não há linha a menos de {metres:g} m.</translation>
  </message>
 </context>
 <context>
  <name>io/gis/reader</name>
  <message>
   <source>If that is wrong, name each layer as its table, or choose the tables in the preview.</source>
   <translation>Se estiver errado, dê a cada camada o nome da sua tabela ou escolha as tabelas na prévia.</translation>
  </message>
  <message>
   <source>The tolerance is {metres:g} m.</source>
   <translation>A tolerância é de {metres:g} m.</translation>
  </message>
  <message>
   <source>Name the layers sources, lines, devices, loads and so on.</source>
   <translation>Chame as camadas de fontes, linhas, dispositivos, cargas e assim por diante.</translation>
  </message>
  <message>
   <source>The layer {title} ({count}) was taken for the table {table}.</source>
   <translation>A camada {title} ({count}) foi entendida como a tabela {table}.</translation>
  </message>
  <message>
   <source>Layers that are no table of ours</source>
   <translation>Camadas que não são tabelas do GridRel</translation>
  </message>
  <message>
   <source>These layers were left out ({count}): {titles}.</source>
   <translation>Estas camadas foram omitidas ({count}): {titles}.</translation>
  </message>
  <message>
   <source>Give from 0 to {metres} m.</source>
   <translation>Informe de 0 a {metres} m.</translation>
  </message>
 </context>
 <context>
  <name>io/gis/results</name>
  <message>
   <source>This method does not trace interruptions to their causes. Any parts of the indices on branches and devices are the analytic method's, and need not add up to this result.</source>
   <translation>Este método não atribui as interrupções às suas causas. As parcelas dos índices nos ramos e dispositivos são as do método analítico, e podem não somar este resultado.</translation>
  </message>
  <message>
   <source>Use them to rank the elements.</source>
   <translation>Use-as para ordenar os elementos.</translation>
  </message>
 </context>
 <context>
  <name>io/gis/writer</name>
  <message>
   <source>Enter map_x and map_y of the buses, or write another kind of file.</source>
   <translation>Informe map_x e map_y das barras ou grave outro tipo de arquivo.</translation>
  </message>
  <message>
   <source>Set map_crs to the system of the buses' places, such as EPSG:31982.</source>
   <translation>Defina map_crs como o sistema das posições das barras, por exemplo EPSG:31982.</translation>
  </message>
  <message>
   <source>GeoJSON is in longitudes and latitudes, but the project does not say where on Earth it is.</source>
   <translation>O GeoJSON usa longitudes e latitudes, mas o projeto não diz em que lugar da Terra está.</translation>
  </message>
  <message>
   <source>No bus has a true place, so there is nothing to map.</source>
   <translation>Nenhuma barra tem posição real, e por isso não há o que mapear.</translation>
  </message>
  <message>
   <source>The buses' places do not fit the system {crs}.</source>
   <translation>As posições das barras não condizem com o sistema {crs}.</translation>
  </message>
  <message>
   <source>A GeoPackage needs none.</source>
   <translation>Um GeoPackage dispensa isso.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/branches</name>
  <message>
   <source>A third winding on a bus of its own is a second transformer, which does not fail.</source>
   <translation>Um terceiro enrolamento em barra própria é um segundo transformador, que não falha.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/demand</name>
  <message>
   <source>Its {name} is not a usable number.</source>
   <translation>Seu {name} não é um número utilizável.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/engine</name>
  <message>
   <source>The script defines no circuit.</source>
   <translation>O script não define nenhum circuito.</translation>
  </message>
  <message>
   <source>Open the circuit's master script.</source>
   <translation>Abra o script mestre do circuito.</translation>
  </message>
  <message>
   <source>OpenDSS refused the command: {said}.</source>
   <translation>O OpenDSS recusou o comando: {said}.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/failures</name>
  <message>
   <source>Regulators with no rate of their own have no permanent faults, even once missing data is filled in.</source>
   <translation>Reguladores sem taxa própria não têm falhas permanentes, mesmo após preencher os dados ausentes.</translation>
  </message>
  <message>
   <source>OpenDSS's defaults, for elements whose script gave no failure data.</source>
   <translation>Padrões do OpenDSS, para elementos cujo script não deu dados de falha.</translation>
  </message>
  <message>
   <source>Lines take failure data from their line codes, which RelCalc does not do.</source>
   <translation>As linhas recebem os dados de falha de seus linecodes, o que o RelCalc não faz.</translation>
  </message>
  <message>
   <source>A line code's 0.1 faults a foot or metre is only OpenDSS's default, and counts as no rate.</source>
   <translation>0,1 falha por pé ou metro em um linecode é apenas o padrão do OpenDSS, e conta como taxa não informada.</translation>
  </message>
  <message>
   <source>A transformer's faults are all permanent where it has a rate but no pctperm.</source>
   <translation>As falhas de um transformador são todas permanentes quando ele tem taxa, mas não pctperm.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/folders</name>
  <message>
   <source>The script and its files are too large or too many.</source>
   <translation>O script e seus arquivos são grandes ou numerosos demais.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/fused_phases</name>
  <message>
   <source>Phases with their own protection meet again further on, so a fault on one counts as interrupting all: {ids}.</source>
   <translation>Fases com proteção própria voltam a se encontrar adiante, por isso uma falta em uma conta como interrupção de todas: {ids}.</translation>
  </message>
  <message>
   <source>The indices of single-phase loads there are too high. Draw each phase as a line of its own.</source>
   <translation>Os índices das cargas monofásicas ali ficam altos demais. Desenhe cada fase como uma linha própria.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/injections</name>
  <message>
   <source>A negative load is a thermal plant.</source>
   <translation>Uma carga negativa é uma usina térmica.</translation>
  </message>
  <message>
   <source>Earthing of neutrals, except as it limits ground faults</source>
   <translation>Aterramento de neutros, exceto por limitar as faltas à terra</translation>
  </message>
  <message>
   <source>Capacitors and reactors that are connected to nothing</source>
   <translation>Capacitores e reatores que não estão ligados a nada</translation>
  </message>
  <message>
   <source>Sources on the same bus are merged.</source>
   <translation>Fontes na mesma barra são unidas.</translation>
  </message>
  <message>
   <source>Zero-sequence impedances of sources that have no X0/X1</source>
   <translation>Impedâncias de sequência zero de fontes que não têm X0/X1</translation>
  </message>
  <message>
   <source>A load with no NumCust is one customer.</source>
   <translation>Uma carga sem NumCust é um consumidor.</translation>
  </message>
  <message>
   <source>Generators are thermal, and do not fail.</source>
   <translation>Os geradores são térmicos e não falham.</translation>
  </message>
  <message>
   <source>A generator set below its nameplate is rated at 0.8 of its kVA.</source>
   <translation>Um gerador despachado abaixo do valor de placa tem potência nominal de 0,8 de seus kVA.</translation>
  </message>
  <message>
   <source>Generators feed no current into the ground.</source>
   <translation>Os geradores não injetam corrente na terra.</translation>
  </message>
  <message>
   <source>PV systems give OpenDSS's output in the power flow, and follow the built-in solar profile.</source>
   <translation>Sistemas fotovoltaicos dão a potência do OpenDSS no fluxo de potência, e seguem o perfil solar embutido.</translation>
  </message>
  <message>
   <source>A load's shape gives its average power, but no hourly profile.</source>
   <translation>A curva de uma carga dá sua potência média, mas não um perfil horário.</translation>
  </message>
  <message>
   <source>Loads with no shape draw their rated power all year.</source>
   <translation>Cargas sem curva consomem sua potência nominal o ano todo.</translation>
  </message>
  <message>
   <source>Induction machines and current sources keep the power that OpenDSS finds.</source>
   <translation>Máquinas de indução e fontes de corrente mantêm a potência que o OpenDSS encontra.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/lengths</name>
  <message>
   <source>A line with no length is one unit long, as in OpenDSS.</source>
   <translation>Uma linha sem comprimento mede uma unidade, como no OpenDSS.</translation>
  </message>
  <message>
   <source>Lengths with no unit are taken as {unit}, judging by their size.</source>
   <translation>Comprimentos sem unidade são tomados em {unit}, a julgar pelo seu tamanho.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/merging</name>
  <message>
   <source>Phases that part and meet again are not loops, so these were opened: {opened}.</source>
   <translation>Fases que se separam e se reencontram não são malhas, por isso foram abertos: {opened}.</translation>
  </message>
  <message>
   <source>Neutral conductors</source>
   <translation>Condutores de neutro</translation>
  </message>
  <message>
   <source>Banks and the single phases of one span are merged, and their failure rates added.</source>
   <translation>Bancos e as fases avulsas de um vão são fundidos, e suas taxas de falha, somadas.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/notes</name>
  <message>
   <source>{file}, line {line}</source>
   <translation>{file}, linha {line}</translation>
  </message>
  <message>
   <source>The file ends in the middle of a command, so it seems to be cut short.</source>
   <translation>O arquivo termina no meio de um comando, então parece estar truncado.</translation>
  </message>
  <message>
   <source>Get a whole copy of it, or finish that line.</source>
   <translation>Obtenha uma cópia completa, ou termine essa linha.</translation>
  </message>
  <message>
   <source>{place} (changed at {where})</source>
   <translation>{place} (alterado em {where})</translation>
  </message>
  <message>
   <source>Correct that line.</source>
   <translation>Corrija essa linha.</translation>
  </message>
  <message>
   <source>OpenDSS cannot solve it with a length or an impedance of zero.</source>
   <translation>O OpenDSS não consegue resolvê-lo com comprimento ou impedância zero.</translation>
  </message>
  <message>
   <source>line {line}</source>
   <translation>linha {line}</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/omissions</name>
  <message>
   <source>In OpenDSS's own solution the sources give {theirs:.0f} kW, but what was imported needs {ours:.0f} kW.</source>
   <translation>Na solução do próprio OpenDSS as fontes fornecem {theirs:.0f} kW, mas o que foi importado precisa de {ours:.0f} kW.</translation>
  </message>
  <message>
   <source>Commands and properties that were not run</source>
   <translation>Comandos e propriedades não executados</translation>
  </message>
  <message>
   <source>Objects that GridRel has no model for</source>
   <translation>Objetos para os quais o GridRel não tem modelo</translation>
  </message>
  <message>
   <source>Elements out of service</source>
   <translation>Elementos fora de serviço</translation>
  </message>
  <message>
   <source>Branches that lead to no other bus</source>
   <translation>Ramos que não levam a outra barra</translation>
  </message>
  <message>
   <source>Single open phases, which are taken as closed</source>
   <translation>Fases abertas isoladamente, tomadas como fechadas</translation>
  </message>
  <message>
   <source>Models of loads that vary with voltage, which are taken as constant power</source>
   <translation>Modelos de cargas que variam com a tensão, tomados como potência constante</translation>
  </message>
  <message>
   <source>Controls, which stay as OpenDSS's solution leaves them</source>
   <translation>Controles, que ficam como a solução do OpenDSS os deixa</translation>
  </message>
  <message>
   <source>Files and folders that are not there</source>
   <translation>Arquivos e pastas que não existem</translation>
  </message>
  <message>
   <source>Reports, plots and monitors</source>
   <translation>Relatórios, gráficos e monitores</translation>
  </message>
  <message>
   <source>Three phases are reduced to one balanced line.</source>
   <translation>As três fases são reduzidas a um unifilar equilibrado.</translation>
  </message>
  <message>
   <source>Objects defined twice take the later values: {names}.</source>
   <translation>Objetos definidos duas vezes ficam com os últimos valores: {names}.</translation>
  </message>
  <message>
   <source>OpenDSS finds no solution of this circuit, so its taps and controls may be anywhere.</source>
   <translation>O OpenDSS não encontra solução para este circuito, então seus taps e controles podem estar em qualquer posição.</translation>
  </message>
  <message>
   <source>Loads keep their rated power here. Check the kV, model and supply of {names}.</source>
   <translation>Aqui as cargas mantêm sua potência nominal. Verifique o kV, o modelo e o suprimento de {names}.</translation>
  </message>
  <message>
   <source>See what the import's summary lists as skipped.</source>
   <translation>Veja o que o resumo da importação lista como ignorado.</translation>
  </message>
  <message>
   <source>This may have been meant to change the network, but was not run: {what}.</source>
   <translation>Isto talvez devesse alterar a rede, mas não foi executado: {what}.</translation>
  </message>
  <message>
   <source>Correct it, or let OpenDSS run it and open the result of Save Circuit.</source>
   <translation>Corrija, ou execute no OpenDSS e abra o resultado de Save Circuit.</translation>
  </message>
  <message>
   <source>The script gives {names} over {rate:g} faults a year on each km.</source>
   <translation>O script dá a {names} mais de {rate:g} falhas por ano em cada km.</translation>
  </message>
  <message>
   <source>OpenDSS's faultrate is for each unit of the line's length, be it a foot: correct or remove it.</source>
   <translation>O faultrate do OpenDSS vale por unidade de comprimento da linha, mesmo que seja um pé: corrija-o ou remova-o.</translation>
  </message>
  <message>
   <source>The script solves through time, so loads are taken at their joint peak, or at the one hour it names.</source>
   <translation>O script resolve ao longo do tempo, então as cargas são tomadas na ponta conjunta, ou na única hora que ele indica.</translation>
  </message>
  <message>
   <source>The script's mode {mode} is replaced by a snapshot.</source>
   <translation>O modo {mode} do script é substituído por uma solução instantânea.</translation>
  </message>
  <message>
   <source>Check that it runs in OpenDSS itself.</source>
   <translation>Verifique se ele roda no próprio OpenDSS.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/one_line</name>
  <message>
   <source>On and beyond a line or transformer of one or two phases, every fault is taken as a ground fault.</source>
   <translation>Em uma linha ou transformador de uma ou duas fases, e a jusante, toda falta é tomada como à terra.</translation>
  </message>
  <message>
   <source>Every device takes 1 h to move, and an opened or disabled line is a tie.</source>
   <translation>Cada dispositivo leva 1 h para ser manobrado, e uma linha aberta ou desabilitada é uma interligação.</translation>
  </message>
  <message>
   <source>Lines with no faultrate ({count}) take OpenDSS's 0.1 a year for each unit of length.</source>
   <translation>Linhas sem faultrate ({count}) recebem o padrão do OpenDSS, 0,1 por ano por unidade de comprimento.</translation>
  </message>
  <message>
   <source>Where that unit is under a kft, such as a foot or a metre ({count}), the default is read per km.</source>
   <translation>Onde essa unidade é menor que um kft, como pé ou metro ({count}), o padrão é lido por km.</translation>
  </message>
  <message>
   <source>Transformers with no faultrate ({count}) have no permanent faults, as in OpenDSS.</source>
   <translation>Transformadores sem faultrate ({count}) não têm falhas permanentes, como no OpenDSS.</translation>
  </message>
  <message>
   <source>Devices that are on no line or transformer</source>
   <translation>Dispositivos que não estão em linha nem transformador</translation>
  </message>
  <message>
   <source>Meters that head no feeder of their own</source>
   <translation>Medidores que não estão na saída de um alimentador próprio</translation>
  </message>
  <message>
   <source>Relays and reclosers reclose and save fuses, so temporary faults below them are momentary.</source>
   <translation>Relés e religadores religam e preservam fusíveis, por isso as faltas temporárias a jusante são momentâneas.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/properties</name>
  <message>
   <source>The file {written} is not there.</source>
   <translation>O arquivo {written} não foi encontrado.</translation>
  </message>
  <message>
   <source>Copy it beside the script, or correct the name.</source>
   <translation>Copie-o para junto do script ou corrija o nome.</translation>
  </message>
  <message>
   <source>{written} has a decimal comma.</source>
   <translation>{written} tem vírgula decimal.</translation>
  </message>
  <message>
   <source>Write a point instead.</source>
   <translation>Escreva um ponto no lugar.</translation>
  </message>
  <message>
   <source>OpenDSS knows no unit {unit}.</source>
   <translation>O OpenDSS não conhece a unidade {unit}.</translation>
  </message>
  <message>
   <source>OpenDSS knows no property {name} for it.</source>
   <translation>O OpenDSS não conhece a propriedade {name} para ele.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/protection</name>
  <message>
   <source>Curves of devices with no trip or rated current, which act by position</source>
   <translation>Curvas de dispositivos sem corrente de partida ou nominal, que atuam pela posição</translation>
  </message>
  <message>
   <source>Settings whose curves do not fall, or whose numbers are not positive</source>
   <translation>Ajustes cujas curvas não são decrescentes ou cujos números não são positivos</translation>
  </message>
  <message>
   <source>Measuring one element to switch another, which is taken to measure its own</source>
   <translation>Medição de um elemento para manobrar outro, tomada como medição do próprio</translation>
  </message>
  <message>
   <source>From OpenDSS's curve {name}.</source>
   <translation>Da curva {name} do OpenDSS.</translation>
  </message>
  <message>
   <source>Breakers' own times, for which the opening time stands</source>
   <translation>Tempos próprios de disjuntores, substituídos pelo tempo de abertura</translation>
  </message>
  <message>
   <source>Settings of second devices on one end of a line</source>
   <translation>Ajustes de segundos dispositivos em uma mesma extremidade de linha</translation>
  </message>
  <message>
   <source>Settings of relays that are not of overcurrent, which act by position</source>
   <translation>Ajustes de relés que não são de sobrecorrente, que atuam pela posição</translation>
  </message>
  <message>
   <source>Fast ground curves, for which the fast phase curve stands</source>
   <translation>Curvas rápidas de terra, substituídas pela curva rápida de fase</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/reader</name>
  <message>
   <source>Install it with: pip install OpenDSSDirect.py</source>
   <translation>Instale-o com: pip install OpenDSSDirect.py</translation>
  </message>
  <message>
   <source>Reading OpenDSS scripts needs OpenDSSDirect.py.</source>
   <translation>Ler scripts do OpenDSS exige o OpenDSSDirect.py.</translation>
  </message>
  <message>
   <source>OpenDSS failed on the script ({last}).</source>
   <translation>O OpenDSS falhou no script ({last}).</translation>
  </message>
  <message>
   <source>The circuit has a value that cannot be used, such as a rating of zero ({error}).</source>
   <translation>O circuito tem um valor inutilizável, como uma potência nominal nula ({error}).</translation>
  </message>
  <message>
   <source>OpenDSS did not finish reading the script in {time_limit_s} s.</source>
   <translation>O OpenDSS não terminou de ler o script em {time_limit_s} s.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/report</name>
  <message>
   <source>It has a terminal with no bus, as if the line were cut short.</source>
   <translation>Tem um terminal sem barra, como se a linha do script estivesse truncada.</translation>
  </message>
  <message>
   <source>Its impedance cannot be worked out.</source>
   <translation>Não é possível calcular sua impedância.</translation>
  </message>
  <message>
   <source>Its {name} cannot be {value:g}.</source>
   <translation>Seu {name} não pode ser {value:g}.</translation>
  </message>
 </context>
 <context>
  <name>io/opendss/script</name>
  <message>
   <source>{value!r} is not an OpenDSS command.</source>
   <translation>{value!r} não é um comando do OpenDSS.</translation>
  </message>
  <message>
   <source>The script redirects to itself, or too deeply.</source>
   <translation>O script redireciona para si mesmo, ou em níveis demais.</translation>
  </message>
  <message>
   <source>Remove the Redirect that loops.</source>
   <translation>Remova o Redirect que forma o ciclo.</translation>
  </message>
  <message>
   <source>all after a /* that is never closed</source>
   <translation>tudo após um /* que nunca é fechado</translation>
  </message>
  <message>
   <source>OpenDSS has no such kind of object, or its name is missing.</source>
   <translation>O OpenDSS não tem esse tipo de objeto, ou falta o nome dele.</translation>
  </message>
  <message>
   <source>a change to {subject}, which does not exist</source>
   <translation>uma alteração em {subject}, que não existe</translation>
  </message>
 </context>
 <context>
  <name>io/outage_log/columns</name>
  <message>
   <source>Start date</source>
   <translation>Data de início</translation>
  </message>
  <message>
   <source>Start time</source>
   <translation>Hora de início</translation>
  </message>
  <message>
   <source>End date</source>
   <translation>Data de fim</translation>
  </message>
  <message>
   <source>End time</source>
   <translation>Hora de fim</translation>
  </message>
 </context>
 <context>
  <name>io/outage_log/durations</name>
  <message>
   <source>is {text!r}, which may be in hours or in minutes</source>
   <translation>é {text!r}, que pode estar em horas ou em minutos</translation>
  </message>
  <message>
   <source>Put the unit in the header: duration_h, duration_min or duration_s.</source>
   <translation>Coloque a unidade no cabeçalho: duration_h, duration_min ou duration_s.</translation>
  </message>
  <message>
   <source>is {text!r}, which may be in hours and minutes, or in minutes and seconds</source>
   <translation>é {text!r}, que pode estar em horas e minutos ou em minutos e segundos</translation>
  </message>
  <message>
   <source>Say which by renaming the column to duration (h:mm) or duration (mm:ss).</source>
   <translation>Diga qual, renomeando a coluna para duration (h:mm) ou duration (mm:ss).</translation>
  </message>
  <message>
   <source>is {cell}</source>
   <translation>é {cell}</translation>
  </message>
  <message>
   <source>Enter a duration between zero and ten years.</source>
   <translation>Informe uma duração entre zero e dez anos.</translation>
  </message>
 </context>
 <context>
  <name>io/outage_log/moments</name>
  <message>
   <source>is {text!r}, which is not a date with a time</source>
   <translation>é {text!r}, que não é uma data com hora</translation>
  </message>
  <message>
   <source>Write it as 2025-03-31 14:05.</source>
   <translation>Escreva como 2025-03-31 14:05.</translation>
  </message>
 </context>
 <context>
  <name>io/outage_log/reader</name>
  <message>
   <source>Say which with --day-first or --month-first, or write them as 2025-03-31.</source>
   <translation>Diga qual com --day-first ou --month-first, ou escreva-as como 2025-03-31.</translation>
  </message>
  <message>
   <source>The log has no outages.</source>
   <translation>O registro não tem interrupções.</translation>
  </message>
  <message>
   <source>Give it the columns start, end or duration, customers, feeder and cause.</source>
   <translation>Dê a ele as colunas início, fim ou duração, clientes, alimentador e causa.</translation>
  </message>
 </context>
 <context>
  <name>io/outage_log/rows</name>
  <message>
   <source>The outage log was left out. {reason}</source>
   <translation>O registro de interrupções ficou de fora. {reason}</translation>
  </message>
  <message>
   <source>In dates such as {doubtful}, the day or the month may come first.</source>
   <translation>Em datas como {doubtful}, pode vir primeiro o dia ou o mês.</translation>
  </message>
  <message>
   <source>Write them as 2025-03-31, or import the log by itself.</source>
   <translation>Escreva-as como 2025-03-31, ou importe o registro separadamente.</translation>
  </message>
  <message>
   <source>Enter a value, or remove the row if the outage is not over.</source>
   <translation>Informe um valor, ou remova a linha se a interrupção ainda não terminou.</translation>
  </message>
  <message>
   <source>The outage ends before it starts.</source>
   <translation>A interrupção termina antes de começar.</translation>
  </message>
 </context>
 <context>
  <name>io/pandapower/files</name>
  <message>
   <source>Write it again with pandapower.to_json.</source>
   <translation>Grave-o de novo com pandapower.to_json.</translation>
  </message>
  <message>
   <source>This JSON file is not a pandapower network.</source>
   <translation>Este arquivo JSON não é uma rede do pandapower.</translation>
  </message>
  <message>
   <source>A row has no index in its first cell.</source>
   <translation>Uma linha da tabela não tem índice na primeira célula.</translation>
  </message>
  <message>
   <source>Two rows have this index.</source>
   <translation>Duas linhas da tabela têm este índice.</translation>
  </message>
 </context>
 <context>
  <name>io/pandapower/injections</name>
  <message>
   <source>The three phases of an asymmetric load or plant are summed.</source>
   <translation>As três fases de uma carga ou usina assimétrica são somadas.</translation>
  </message>
  <message>
   <source>Loads draw their scaled power all year, whatever the voltage.</source>
   <translation>As cargas consomem sua potência escalada o ano todo, qualquer que seja a tensão.</translation>
  </message>
  <message>
   <source>Negative loads, equivalents and compensators are plants that cannot hold up an island.</source>
   <translation>Cargas negativas, equivalentes e compensadores são usinas que não sustentam uma ilha.</translation>
  </message>
  <message>
   <source>A ward stands for another network, so its load has no customers.</source>
   <translation>Um equivalente Ward representa outra rede, por isso sua carga não tem consumidores.</translation>
  </message>
  <message>
   <source>Voltage angles of external grids</source>
   <translation>Ângulos de tensão das redes externas</translation>
  </message>
  <message>
   <source>Dependence of loads on voltage</source>
   <translation>Dependência das cargas com a tensão</translation>
  </message>
  <message>
   <source>Plants are thermal unless their type or name says otherwise.</source>
   <translation>As usinas são térmicas, a menos que seu tipo ou nome diga outra coisa.</translation>
  </message>
  <message>
   <source>Current limits of plants that are taken as machines</source>
   <translation>Limites de corrente de usinas tratadas como máquinas</translation>
  </message>
  <message>
   <source>A DC line is a fixed power at each end. It neither fails nor restores supply.</source>
   <translation>Um elo CC é uma potência fixa em cada extremidade. Ele não falha nem restabelece o fornecimento.</translation>
  </message>
  <message>
   <source>A slack generator is a source.</source>
   <translation>Um gerador de referência é uma fonte.</translation>
  </message>
  <message>
   <source>Reactive limits of plants that hold a voltage</source>
   <translation>Limites de reativo das usinas que controlam tensão</translation>
  </message>
  <message>
   <source>Synchronous compensators that hold no voltage</source>
   <translation>Compensadores síncronos que não controlam tensão</translation>
  </message>
 </context>
 <context>
  <name>io/pandapower/lines</name>
  <message>
   <source>A line of neither type cs nor ol is a cable or overhead by its capacitance.</source>
   <translation>Uma linha que não é do tipo cs nem ol é subterrânea ou aérea conforme sua capacitância.</translation>
  </message>
  <message>
   <source>Negative resistances of equivalents</source>
   <translation>Resistências negativas de equivalentes</translation>
  </message>
  <message>
   <source>Parallel circuits of one line or transformer fail as one.</source>
   <translation>Circuitos paralelos de uma linha ou de um transformador falham juntos.</translation>
  </message>
  <message>
   <source>Lines above 69 kV fail far less often than the built-in types say: enter their own rates.</source>
   <translation>Linhas acima de 69 kV falham muito menos do que indicam os tipos incluídos: informe suas próprias taxas.</translation>
  </message>
  <message>
   <source>Leakage conductance of lines</source>
   <translation>Condutância de fuga das linhas</translation>
  </message>
  <message>
   <source>Impedances and couplers never fail. One that has an impedance is a line 1 m long.</source>
   <translation>Impedâncias e acoplamentos nunca falham. O que tem impedância é uma linha de 1 m.</translation>
  </message>
  <message>
   <source>Different impedances in the backward direction</source>
   <translation>Impedâncias diferentes no sentido inverso</translation>
  </message>
  <message>
   <source>Control of series compensators</source>
   <translation>Controle de compensadores série</translation>
  </message>
  <message>
   <source>A line out of service is a tie, open at both ends.</source>
   <translation>Uma linha fora de serviço é uma interligação, aberta nas duas extremidades.</translation>
  </message>
  <message>
   <source>An impedance between two voltage levels is a transformer that never fails.</source>
   <translation>Uma impedância entre dois níveis de tensão é um transformador que nunca falha.</translation>
  </message>
 </context>
 <context>
  <name>io/pandapower/net</name>
  <message>
   <source>Its {column} is {index:.15g}, which the table {table} lacks.</source>
   <translation>Seu {column} é {index:.15g}, que não existe na tabela {table}.</translation>
  </message>
  <message>
   <source>The table {table} has no row for its {column}.</source>
   <translation>A tabela {table} não tem linha para o seu {column}.</translation>
  </message>
  <message>
   <source>From pandapower, which holds no failure data.</source>
   <translation>Do pandapower, que não guarda dados de falha.</translation>
  </message>
 </context>
 <context>
  <name>io/pandapower/protection</name>
  <message>
   <source>From pandapower.</source>
   <translation>Do pandapower.</translation>
  </message>
  <message>
   <source>Protection that is out of service or of an unknown class</source>
   <translation>Proteção fora de serviço ou de classe desconhecida</translation>
  </message>
  <message>
   <source>The nearest fuse or breaker clears a fault, unless tripping is set to curves.</source>
   <translation>O fusível ou disjuntor mais próximo elimina a falta, a menos que a atuação seja por curvas.</translation>
  </message>
 </context>
 <context>
  <name>io/pandapower/reader</name>
  <message>
   <source>pandapower holds no failure data and no customer counts.</source>
   <translation>O pandapower não guarda dados de falha nem números de consumidores.</translation>
  </message>
  <message>
   <source>A value is missing or is not what pandapower writes ({name}: {error}).</source>
   <translation>Falta um valor, ou ele não é o que o pandapower grava ({name}: {error}).</translation>
  </message>
  <message>
   <source>The table {name} ({count}).</source>
   <translation>A tabela {name} ({count}).</translation>
  </message>
 </context>
 <context>
  <name>io/pandapower/rows</name>
  <message>
   <source>Correct it in pandapower and save the network again.</source>
   <translation>Corrija no pandapower e grave a rede de novo.</translation>
  </message>
  <message>
   <source>Its {column} cannot be {value}.</source>
   <translation>Seu {column} não pode ser {value}.</translation>
  </message>
  <message>
   <source>It has no {column}.</source>
   <translation>Falta {column}.</translation>
  </message>
 </context>
 <context>
  <name>io/pandapower/shunts</name>
  <message>
   <source>Negative losses of shunts</source>
   <translation>Perdas negativas de elementos em derivação</translation>
  </message>
 </context>
 <context>
  <name>io/pandapower/switches</name>
  <message>
   <source>Breakers (type CB), reclosers and fuses trip; other switches do not. Each takes 1 h to move.</source>
   <translation>Disjuntores (tipo CB), religadores e fusíveis atuam sozinhos; as outras chaves, não. Cada um leva 1 h para ser manobrado.</translation>
  </message>
  <message>
   <source>The file has no breaker or fuse, so every fault trips its source.</source>
   <translation>O arquivo não tem disjuntor nem fusível, por isso toda falta desliga sua fonte.</translation>
  </message>
  <message>
   <source>Switches from a bus to itself</source>
   <translation>Chaves de uma barra para ela mesma</translation>
  </message>
  <message>
   <source>Second switches on one end of a line</source>
   <translation>Segundas chaves na mesma extremidade de uma linha</translation>
  </message>
 </context>
 <context>
  <name>io/pandapower/transformers</name>
  <message>
   <source>Taps that pandapower ignores too, for lack of a type, a neutral or a star point's step angle</source>
   <translation>Taps que o pandapower também ignora, por falta de tipo, de posição neutra ou do ângulo de passo no ponto estrela</translation>
  </message>
  <message>
   <source>The phase shifts of transformers are left out.</source>
   <translation>As defasagens dos transformadores ficam de fora.</translation>
  </message>
  <message>
   <source>Phase shifts other than a vector group's</source>
   <translation>Defasagens que não são as de um grupo de ligação</translation>
  </message>
  <message>
   <source>Curves of impedance against tap position</source>
   <translation>Curvas de impedância por posição do tap</translation>
  </message>
  <message>
   <source>Its {part} is above its {whole}.</source>
   <translation>Seu {part} é maior que seu {whole}.</translation>
  </message>
  <message>
   <source>A three-winding transformer is a star of three, of which only the high side fails.</source>
   <translation>Um transformador de três enrolamentos é uma estrela de três, dos quais só o lado de alta falha.</translation>
  </message>
  <message>
   <source>Phase shifts of tap changers</source>
   <translation>Defasagens dos comutadores de tap</translation>
  </message>
 </context>
 <context>
  <name>io/pandapower/windings</name>
  <message>
   <source>Vector groups that cannot be read</source>
   <translation>Grupos de ligação que não podem ser lidos</translation>
  </message>
  <message>
   <source>Ground current through the magnetising impedance of Yyn transformers</source>
   <translation>Corrente de terra pela impedância de magnetização de transformadores Yyn</translation>
  </message>
  <message>
   <source>Zero-sequence impedances of three-winding transformers</source>
   <translation>Impedâncias de sequência zero de transformadores de três enrolamentos</translation>
  </message>
 </context>
 <context>
  <name>io/project_file</name>
  <message>
   <source>Correct it in a text editor, or restore a backup.</source>
   <translation>Corrija-o em um editor de texto ou restaure uma cópia de segurança.</translation>
  </message>
  <message>
   <source>A newer GridRel saved this file (format {version}; this release reads up to {format_version}).</source>
   <translation>Um GridRel mais novo salvou este arquivo (formato {version}; esta versão lê até o {format_version}).</translation>
  </message>
  <message>
   <source>{name} should be {wanted}.</source>
   <translation>{name} deveria ser {wanted}.</translation>
  </message>
  <message>
   <source>{place}, {name} entry {number}</source>
   <translation>{place}, {name} item {number}</translation>
  </message>
  <message>
   <source>{name} is not part of a project file.</source>
   <translation>{name} não faz parte de um arquivo de projeto.</translation>
  </message>
  <message>
   <source>the key {content} is given twice</source>
   <translation>a chave {content} aparece duas vezes</translation>
  </message>
  <message>
   <source>The file is damaged or is not a project file ({msg}).</source>
   <translation>O arquivo está danificado ou não é um arquivo de projeto ({msg}).</translation>
  </message>
  <message>
   <source>This is not a GridRel project file.</source>
   <translation>Este não é um arquivo de projeto do GridRel.</translation>
  </message>
  <message>
   <source>Open a file that GridRel saved.</source>
   <translation>Abra um arquivo salvo pelo GridRel.</translation>
  </message>
  <message>
   <source>The file has no valid format version.</source>
   <translation>O arquivo não tem uma versão de formato válida.</translation>
  </message>
  <message>
   <source>Update GridRel to open it. The file has not been touched.</source>
   <translation>Atualize o GridRel para abri-lo. O arquivo não foi alterado.</translation>
  </message>
  <message>
   <source>{place}, line {lineno}</source>
   <translation>{place}, linha {lineno}</translation>
  </message>
  <message>
   <source>The file is not UTF-8 text.</source>
   <translation>O arquivo não é texto em UTF-8.</translation>
  </message>
  <message>
   <source>Save it as UTF-8, or restore a backup.</source>
   <translation>Salve-o em UTF-8 ou restaure uma cópia de segurança.</translation>
  </message>
  <message>
   <source>The file is damaged: {error}.</source>
   <translation>O arquivo está danificado: {error}.</translation>
  </message>
  <message>
   <source>The entry</source>
   <translation>O item</translation>
  </message>
  <message>
   <source>an object</source>
   <translation>um objeto</translation>
  </message>
  <message>
   <source>one of {element_classes}</source>
   <translation>um de {element_classes}</translation>
  </message>
  <message>
   <source>a list</source>
   <translation>uma lista</translation>
  </message>
 </context>
 <context>
  <name>io/tables/across_tables</name>
  <message>
   <source>Ids such as {example} were read as whole numbers, such as {new}.</source>
   <translation>Ids como {example} foram lidos como números inteiros, como {new}.</translation>
  </message>
  <message>
   <source>To keep the point, add a letter to the id.</source>
   <translation>Para manter a casa decimal, acrescente uma letra ao id.</translation>
  </message>
 </context>
 <context>
  <name>io/tables/cells</name>
  <message>
   <source>is {text!r}, which is not a number</source>
   <translation>é {text!r}, que não é um número</translation>
  </message>
  <message>
   <source>Enter the number alone, in the column's unit.</source>
   <translation>Informe apenas o número, na unidade da coluna.</translation>
  </message>
  <message>
   <source>is {text!r}, where the mark may be a decimal or a thousands separator</source>
   <translation>é {text!r}, em que o sinal pode ser separador decimal ou de milhares</translation>
  </message>
  <message>
   <source>Write {whole} if it marks thousands, or {fraction} if decimals.</source>
   <translation>Escreva {whole} se ele separa milhares, ou {fraction} se separa decimais.</translation>
  </message>
  <message>
   <source>is {cell}, a date or time</source>
   <translation>é {cell}, uma data ou hora</translation>
  </message>
  <message>
   <source>Format the cell as a number and enter it again.</source>
   <translation>Formate a célula como número e digite de novo.</translation>
  </message>
  <message>
   <source>is {text!r}</source>
   <translation>é {text!r}</translation>
  </message>
  <message>
   <source>Enter true or false.</source>
   <translation>Informe sim ou não.</translation>
  </message>
  <message>
   <source>Write a list such as ["B1", "B2"] or [[0, 40]].</source>
   <translation>Escreva uma lista como ["B1", "B2"] ou [[0, 40]].</translation>
  </message>
 </context>
 <context>
  <name>io/tables/counts</name>
  <message>
   <source>In the column {field}, counts such as {text} were read as {count}.</source>
   <translation>Na coluna {field}, contagens como {text} foram lidas como {count}.</translation>
  </message>
  <message>
   <source>If that is wrong, write them as whole numbers with no separator.</source>
   <translation>Se isso estiver errado, escreva-as como números inteiros, sem separador.</translation>
  </message>
 </context>
 <context>
  <name>io/tables/reader</name>
  <message>
   <source>The table {table} is given twice.</source>
   <translation>A tabela {table} aparece duas vezes.</translation>
  </message>
  <message>
   <source>Keep one of the two.</source>
   <translation>Mantenha uma das duas.</translation>
  </message>
  <message>
   <source>Name the files or sheets sources, lines, devices, loads and so on.</source>
   <translation>Dê aos arquivos ou às abas os nomes fontes, linhas, dispositivos, cargas etc.</translation>
  </message>
  <message>
   <source>Files or sheets that are no table of ours</source>
   <translation>Arquivos ou abas que não são tabelas do GridRel</translation>
  </message>
  <message>
   <source>The setting {key} is unknown or repeated.</source>
   <translation>A configuração {key} é desconhecida ou está repetida.</translation>
  </message>
  <message>
   <source>The folder cannot be read: {strerror}.</source>
   <translation>A pasta não pode ser lida: {strerror}.</translation>
  </message>
  <message>
   <source>Check it.</source>
   <translation>Verifique-a.</translation>
  </message>
  <message>
   <source>It was left out, since it has no column {missing}.</source>
   <translation>Ficou de fora, pois não tem a coluna {missing}.</translation>
  </message>
  <message>
   <source>If it is the table {table}, add what it lacks to the header row.</source>
   <translation>Se for a tabela {table}, acrescente ao cabeçalho o que falta.</translation>
  </message>
  <message>
   <source>Use each of these once: {specs}.</source>
   <translation>Use cada uma destas uma só vez: {specs}.</translation>
  </message>
  <message>
   <source>Give a listed alternative, an action (add, change or remove), a table, an id and its field.</source>
   <translation>Informe uma alternativa listada, uma ação (add, change ou remove), uma tabela, um id e seu campo.</translation>
  </message>
  <message>
   <source>The difference cannot be understood.</source>
   <translation>Não é possível entender a diferença.</translation>
  </message>
 </context>
 <context>
  <name>io/tables/series</name>
  <message>
   <source>From {name}</source>
   <translation>De {name}</translation>
  </message>
  <message>
   <source>There is no column of numbers.</source>
   <translation>Não há coluna de números.</translation>
  </message>
  <message>
   <source>Give one hourly value to a row.</source>
   <translation>Informe um valor horário por linha.</translation>
  </message>
  <message>
   <source>Values are missing in rows {gaps}.</source>
   <translation>Faltam valores nas linhas {gaps}.</translation>
  </message>
  <message>
   <source>Fill the gaps; GridRel does not guess them.</source>
   <translation>Preencha as lacunas; o GridRel não as adivinha.</translation>
  </message>
  <message>
   <source>The series has {count} values.</source>
   <translation>A série tem {count} valores.</translation>
  </message>
  <message>
   <source>Give one year of 8736, 8760 or 8784 hours to each column.</source>
   <translation>Informe em cada coluna um ano de 8736, 8760 ou 8784 horas.</translation>
  </message>
  <message>
   <source>, divided by its peak of {peak:g}.</source>
   <translation>, dividido por seu pico de {peak:g}.</translation>
  </message>
  <message>
   <source> may be one number with a decimal comma, or two.</source>
   <translation> podem ser um número com vírgula decimal, ou dois.</translation>
  </message>
  <message>
   <source>Add a header row with a name for each column.</source>
   <translation>Acrescente um cabeçalho com um nome para cada coluna.</translation>
  </message>
  <message>
   <source>{place}, column {title}</source>
   <translation>{place}, coluna {title}</translation>
  </message>
  <message>
   <source>Rows such as </source>
   <translation>Linhas como </translation>
  </message>
  <message>
   <source>Enter a finite number, 0 or more.</source>
   <translation>Informe um número finito, 0 ou mais.</translation>
  </message>
  <message>
   <source>Row {bad} {problem}</source>
   <translation>A linha {bad} {problem}</translation>
  </message>
  <message>
   <source>, and {count} more rows are bad</source>
   <translation>, e há mais {count} linhas com erro</translation>
  </message>
 </context>
 <context>
  <name>io/tables/sheets</name>
  <message>
   <source>The file is not UTF-8, so it was read as Windows-1252.</source>
   <translation>O arquivo não está em UTF-8, por isso foi lido como Windows-1252.</translation>
  </message>
  <message>
   <source>The file is not text.</source>
   <translation>O arquivo não é texto.</translation>
  </message>
  <message>
   <source>Save it as CSV in UTF-8.</source>
   <translation>Salve-o como CSV em UTF-8.</translation>
  </message>
  <message>
   <source>The workbook is too large.</source>
   <translation>A planilha é grande demais.</translation>
  </message>
  <message>
   <source>Save its tables as CSV files.</source>
   <translation>Salve suas tabelas como arquivos CSV.</translation>
  </message>
  <message>
   <source>Look for a quotation mark that is never closed.</source>
   <translation>Procure aspas que não foram fechadas.</translation>
  </message>
  <message>
   <source>The file is damaged or is not an .xlsx workbook ({name}).</source>
   <translation>O arquivo está danificado ou não é uma planilha .xlsx ({name}).</translation>
  </message>
  <message>
   <source>The table is damaged: {error}.</source>
   <translation>A tabela está danificada: {error}.</translation>
  </message>
  <message>
   <source>{place}, row {line_num}</source>
   <translation>{place}, linha {line_num}</translation>
  </message>
  <message>
   <source>Open it in a spreadsheet and save it as .xlsx.</source>
   <translation>Abra-o em um editor de planilhas e salve como .xlsx.</translation>
  </message>
  <message>
   <source>If names look wrong, save it as UTF-8.</source>
   <translation>Se os nomes parecerem errados, salve-o em UTF-8.</translation>
  </message>
  <message>
   <source>{path}, sheet {title}</source>
   <translation>{path}, aba {title}</translation>
  </message>
 </context>
 <context>
  <name>io/tables/spelling</name>
  <message>
   <source>Names were matched in spite of their letter case: {pairs}.</source>
   <translation>Nomes foram associados apesar da diferença entre maiúsculas e minúsculas: {pairs}.</translation>
  </message>
  <message>
   <source>If they are different things, rename one.</source>
   <translation>Se são coisas diferentes, renomeie uma.</translation>
  </message>
 </context>
 <context>
  <name>io/tables/spreadsheets</name>
  <message>
   <source>Row {row} of {name} holds more than a workbook's cell can.</source>
   <translation>A linha {row} de {name} tem mais do que cabe em uma célula de planilha.</translation>
  </message>
  <message>
   <source>Save a project file or a table folder instead.</source>
   <translation>Salve um arquivo de projeto ou uma pasta de tabelas.</translation>
  </message>
 </context>
 <context>
  <name>io/tables/table</name>
  <message>
   <source>The table is empty, without even a header.</source>
   <translation>A tabela está vazia, sem sequer um cabeçalho.</translation>
  </message>
  <message>
   <source>{place}, row {row}</source>
   <translation>{place}, linha {row}</translation>
  </message>
  <message>
   <source>The table has no column {missing}.</source>
   <translation>A tabela não tem a coluna {missing}.</translation>
  </message>
  <message>
   <source>Add it to the header row.</source>
   <translation>Acrescente-a ao cabeçalho.</translation>
  </message>
  <message>
   <source>Put quotation marks around a cell that holds {delimiter!r}, or remove the extra.</source>
   <translation>Ponha entre aspas a célula que contém {delimiter!r}, ou remova o excedente.</translation>
  </message>
  <message>
   <source>{place}, row {numbers}</source>
   <translation>{place}, linha {numbers}</translation>
  </message>
  <message>
   <source>Export it again, or remove it.</source>
   <translation>Exporte-a de novo ou remova-a.</translation>
  </message>
  <message>
   <source>The column {field} is given twice.</source>
   <translation>A coluna {field} aparece duas vezes.</translation>
  </message>
  <message>
   <source>Keep one.</source>
   <translation>Mantenha uma.</translation>
  </message>
  <message>
   <source>The row has more cells than the header.</source>
   <translation>A linha tem mais células que o cabeçalho.</translation>
  </message>
  <message>
   <source>The column {cell} is unknown and was ignored.</source>
   <translation>A coluna {cell} é desconhecida e foi ignorada.</translation>
  </message>
  <message>
   <source>The column {cell} states no unit, so it was read in {units}.</source>
   <translation>A coluna {cell} não indica unidade, por isso foi lida em {units}.</translation>
  </message>
  <message>
   <source>If that is wrong, put the unit in its header.</source>
   <translation>Se não for isso, ponha a unidade no cabeçalho.</translation>
  </message>
  <message>
   <source>Did you mean {close}?</source>
   <translation>Você quis dizer {close}?</translation>
  </message>
  <message>
   <source>The columns are: {specs}.</source>
   <translation>As colunas são: {specs}.</translation>
  </message>
 </context>
 <context>
  <name>io/tables/writer</name>
  <message>
   <source>GridRel did not write this file, and the table {table} would replace it.</source>
   <translation>O GridRel não gravou este arquivo, e a tabela {table} o substituiria.</translation>
  </message>
  <message>
   <source>The template is a workbook.</source>
   <translation>O modelo é uma planilha.</translation>
  </message>
  <message>
   <source>End the name in .xlsx.</source>
   <translation>Termine o nome em .xlsx.</translation>
  </message>
  <message>
   <source>Rename it, or choose another folder.</source>
   <translation>Renomeie-o ou escolha outra pasta.</translation>
  </message>
  <message>
   <source>required</source>
   <translation>obrigatória</translation>
  </message>
  <message>
   <source>Table</source>
   <translation>Tabela</translation>
  </message>
  <message>
   <source>Needed</source>
   <translation>Exigência</translation>
  </message>
  <message>
   <source>Meaning</source>
   <translation>Significado</translation>
  </message>
 </context>
 <context>
  <name>report/assumptions</name>
  <message>
   <source>The analytic method takes each failure alone and weighs its consequences by its yearly rate. The indices are long-run means; overlapping outages count only within closed loops, and the spread between years is left out.</source>
   <translation>O método analítico toma cada falha isoladamente e pondera suas consequências pela taxa anual. Os índices são médias de longo prazo; saídas sobrepostas só contam dentro de anéis fechados, e a variação entre os anos fica de fora.</translation>
  </message>
  <message>
   <source>The CODI method takes each failure alone, with protection that never fails. Loads that can be switched clear wait the locating time, and the others wait for that and the repair. That replaces the times below.</source>
   <translation>O método do CODI toma cada falha isoladamente, com proteção que nunca falha. As cargas que podem ser isoladas por manobra esperam o tempo de localização, e as outras esperam esse tempo e o reparo. Isso substitui os tempos abaixo.</translation>
  </message>
  <message>
   <source>The method of Koval and Billinton divides each feeder into protection zones. A device fails to clear a fault with a chance q, and each that does adds a time to isolate and one to re-energise. Ties are not used.</source>
   <translation>O método de Koval e Billinton divide cada alimentador em zonas de proteção. Um dispositivo deixa de eliminar a falta com probabilidade q, e cada um que o faz acrescenta um tempo para isolar e outro para reenergizar. As interligações não são usadas.</translation>
  </message>
  <message>
   <source>The method of minimal cut sets adds up every failure, and every overlap of a failure with another or with maintenance, that parts a load from all sources. A failure that trips protection lasts its isolation time.</source>
   <translation>O método dos cortes mínimos soma cada falha, e cada sobreposição de uma falha com outra ou com manutenção, que separa uma carga de todas as fontes. Uma falha que faz a proteção atuar dura o seu tempo de isolamento.</translation>
  </message>
  <message>
   <source>Sequential Monte Carlo simulation follows the network from failure to failure, drawing each time to fail, repair and switch. A load is supplied only where there is a way past every fault then present. The indices are means over the years simulated.</source>
   <translation>A simulação de Monte Carlo sequencial acompanha a rede de falha em falha, sorteando cada tempo de falha, de reparo e de manobra. Uma carga só é atendida se houver caminho que evite todas as faltas presentes. Os índices são médias dos anos simulados.</translation>
  </message>
  <message>
   <source>Non-sequential Monte Carlo simulation samples the states of components, plants and load, and takes each load point's frequency from the rates at which those states are left. A load is supplied only where there is a way past all the faults of a state. Storms raise the mean rates but bring no faults together, crews are unlimited, and temporary faults are taken alone.</source>
   <translation>A simulação de Monte Carlo não sequencial amostra os estados dos componentes, das usinas e da carga, e obtém a frequência de cada ponto de carga das taxas de saída desses estados. Uma carga só é atendida se houver um caminho que evite todas as faltas do estado. As tempestades elevam as taxas médias, mas não concentram faltas; as equipes são ilimitadas, e as faltas temporárias são consideradas isoladamente.</translation>
  </message>
  <message>
   <source>Ties can carry whatever load they pick up.</source>
   <translation>As interligações suportam qualquer carga que assumam.</translation>
  </message>
  <message>
   <source>A tie picks up no more than its spare capacity, against load net of running generation.</source>
   <translation>Uma interligação não assume mais que sua folga, considerando a carga menos a geração em operação.</translation>
  </message>
  <message>
   <source>A transfer is refused if the power flow shows an overload, and a load outside {settings.min_voltage_pu:g} to {settings.max_voltage_pu:g} pu stays dark.</source>
   <translation>Uma transferência é recusada se o fluxo de carga mostra sobrecarga, e uma carga fora da faixa de {settings.min_voltage_pu:g} a {settings.max_voltage_pu:g} pu continua desligada.</translation>
  </message>
  <message>
   <source>Generators do not supply islands.</source>
   <translation>Os geradores não suprem ilhas.</translation>
  </message>
  <message>
   <source>Islands always survive with all their load.</source>
   <translation>As ilhas sempre sobrevivem com toda a sua carga.</translation>
  </message>
  <message>
   <source>An island sheds what its available generation cannot cover, lowest priority first.</source>
   <translation>Uma ilha corta o que sua geração disponível não cobre, começando pela menor prioridade.</translation>
  </message>
  <message>
   <source>An island runs on droop, from set points of least cost. It is lost if it has no power flow or its frequency is more than {settings.frequency_band_hz:g} Hz off; a load is lost outside {settings.min_voltage_pu:g} to {settings.max_voltage_pu:g} pu.</source>
   <translation>Uma ilha opera com estatismo, a partir de ajustes de mínimo custo. Ela é perdida se não tem fluxo de carga ou se sua frequência desvia mais de {settings.frequency_band_hz:g} Hz; uma carga é perdida fora da faixa de {settings.min_voltage_pu:g} a {settings.max_voltage_pu:g} pu.</translation>
  </message>
  <message>
   <source>Each island state is simulated for {settings.transient_s:g} s after a fault. Relays shed each load in {settings.load_blocks} blocks and trip units in turn.</source>
   <translation>Cada estado da ilha é simulado por {settings.transient_s:g} s após uma falta. Os relés cortam cada carga em {settings.load_blocks} blocos e desligam as unidades uma a uma.</translation>
  </message>
  <message>
   <source>A load returns as soon as devices that can be moved by then cut the fault off and join the load to a healthy source, directly or through ties. Otherwise it waits for the repair.</source>
   <translation>Uma carga volta assim que os dispositivos já manobráveis isolam a falta e a ligam a uma fonte sã, diretamente ou por interligações. Caso contrário, espera o reparo.</translation>
  </message>
  <message>
   <source>Reclosing clears temporary faults; otherwise what trips stays open for its switching time.</source>
   <translation>O religamento elimina as faltas temporárias; sem ele, o que atua fica aberto durante seu tempo de manobra.</translation>
  </message>
  <message>
   <source>at the level {load_level}</source>
   <translation>no patamar {load_level}</translation>
  </message>
  <message>
   <source>from each load's average power and profile</source>
   <translation>a partir da potência média e do perfil de cada carga</translation>
  </message>
  <message>
   <source>Energy not supplied is taken {load}. A year has 8760 hours.</source>
   <translation>A energia não suprida é calculada {load}. O ano tem 8760 horas.</translation>
  </message>
  <message>
   <source>A fault where there is no supply trips nothing. One on a part that a tie supplies is taken to trip the protection of its usual supply.</source>
   <translation>Uma falta onde não há tensão não abre nada. Numa parte atendida por interligação, supõe-se que atua a proteção do seu suprimento habitual.</translation>
  </message>
  <message>
   <source>Component types in use (an element may override its type)</source>
   <translation>Tipos de componente em uso (um elemento pode prevalecer sobre seu tipo)</translation>
  </message>
  <message>
   <source> The functions are in {bases}, multiplied by {damage_cost_factor:g} to give {currency}.</source>
   <translation> As funções estão em {bases}, multiplicadas por {damage_cost_factor:g} para dar {currency}.</translation>
  </message>
  <message>
   <source>The horizon is {horizon_years} years, the discount rate {discount_rate_percent:g} % and load growth {load_growth_percent:g} % a year. Purchases are paid at the start and last the horizon.</source>
   <translation>O horizonte é de {horizon_years} anos, a taxa de desconto é de {discount_rate_percent:g} % e o crescimento da carga, de {load_growth_percent:g} % ao ano. As compras são pagas no início e duram todo o horizonte.</translation>
  </message>
  <message>
   <source>Net present value (NPV), benefit/cost and payback compare each alternative with the base.</source>
   <translation>O valor presente líquido (NPV), a relação benefício/custo e o retorno comparam cada alternativa com a base.</translation>
  </message>
  <message>
   <source>The network of {network_name} has {counts}, and {length} km of line.</source>
   <translation>A rede ({network_name}) tem {counts}, e {length} km de linhas.</translation>
  </message>
  <message>
   <source>The failure data of these types is that of the RBTS test system, not this network's own record: {types}.</source>
   <translation>Os dados de falha destes tipos são os do sistema de teste RBTS, e não o histórico desta rede: {types}.</translation>
  </message>
  <message>
   <source>The quickest device that sees a fault clears it, by its curve; one with no curve acts by position. Of all faults {ground:g} % are line to ground, through {ohm:g} Ω, {line:g} % line to line, and the rest three-phase.</source>
   <translation>O dispositivo mais rápido que enxerga a falta a elimina, por sua curva; um sem curva atua por posição. Das faltas, {ground:g} % são fase-terra, através de {ohm:g} Ω, {line:g} % bifásicas e as demais trifásicas.</translation>
  </message>
  <message>
   <source>The nearest breaker, recloser or fuse on each way from a source clears a fault. If it fails to, the next does.</source>
   <translation>O disjuntor, religador ou fusível mais próximo em cada caminho até uma fonte elimina a falta. Se ele falha, o seguinte atua.</translation>
  </message>
  <message>
   <source>That fault is {kind}, and lasts until its device clears it; {seconds:g} s where no curve decides.</source>
   <translation>Essa falta é {kind} e dura até seu dispositivo eliminá-la; {seconds:g} s onde nenhuma curva decide.</translation>
  </message>
  <message>
   <source>That fault is {kind}, and is cleared in {seconds:g} s.</source>
   <translation>Essa falta é {kind} e é eliminada em {seconds:g} s.</translation>
  </message>
  <message>
   <source>that share</source>
   <translation>essa fração</translation>
  </message>
  <message>
   <source>all</source>
   <translation>a totalidade</translation>
  </message>
  <message>
   <source>A load that is partly shed counts as interrupted for {counted} of its customers.</source>
   <translation>Uma carga cortada em parte conta como interrompida para {counted} de seus consumidores.</translation>
  </message>
  <message>
   <source>Plants that went dark do not lighten the load on a tie.</source>
   <translation>Usinas que ficaram sem tensão não aliviam a carga de uma interligação.</translation>
  </message>
  <message>
   <source>Storms come {storms_per_year:g} times a year for {storm_h:g} hours. They cause {storm_failure_share:g} % of exposed lines' faults, whose repairs take {storm_repair_factor:g} times as long.</source>
   <translation>As tempestades ocorrem {storms_per_year:g} vezes ao ano, por {storm_h:g} horas. Elas causam {storm_failure_share:g} % das faltas das linhas expostas, cujos reparos demoram {storm_repair_factor:g} vezes mais.</translation>
  </message>
  <message>
   <source>Interruptions of up to {minutes:g} minutes are momentary and count only in MAIFI.</source>
   <translation>Interrupções de até {minutes:g} minutos são momentâneas e contam apenas no MAIFI.</translation>
  </message>
  <message>
   <source>Interruptions shorter than {momentary_limit_min:g} minutes are momentary and count only in MAIFI.</source>
   <translation>Interrupções de menos de {momentary_limit_min:g} minutos são momentâneas e contam apenas no MAIFI.</translation>
  </message>
  <message>
   <source>A load returns at the earlier of the drawn switching and repair times.</source>
   <translation>A carga volta no menor dos tempos sorteados de manobra e de reparo.</translation>
  </message>
  <message>
   <source>Every repair begins at once.</source>
   <translation>Todo reparo começa de imediato.</translation>
  </message>
  <message>
   <source>Repair crews: {crews}, and {storm_crews} more after a storm. A free crew takes the fault that keeps most customers dark. Switching waits for no crew.</source>
   <translation>Equipes de reparo: {crews}, e mais {storm_crews} após uma tempestade. A equipe livre assume a falta que mantém mais consumidores sem energia. As manobras não esperam por equipe.</translation>
  </message>
  <message>
   <source>Load is moved before planned work, which cuts off only what switching cannot supply.</source>
   <translation>A carga é transferida antes do serviço programado, que só desliga o que as manobras não conseguem atender.</translation>
  </message>
  <message>
   <source>These common causes fault several branches at once: {causes}.</source>
   <translation>Estas causas comuns provocam falta em vários ramos de uma vez: {causes}.</translation>
  </message>
  <message>
   <source>no price, as none is set</source>
   <translation>nenhum preço, pois nenhum foi definido</translation>
  </message>
  <message>
   <source>Each kWh not supplied is valued at {price}.</source>
   <translation>Cada kWh não suprido é valorado a {price}.</translation>
  </message>
  <message>
   <source>The base is already built: an alternative pays for what it adds or replaces, and recovers nothing.</source>
   <translation>A base já está construída: uma alternativa paga o que acrescenta ou substitui, e nada recupera.</translation>
  </message>
  <message>
   <source>Nothing is built yet: each scheme pays for all its priced equipment.</source>
   <translation>Nada está construído ainda: cada esquema paga todos os seus equipamentos com preço.</translation>
  </message>
  <message>
   <source>An island is judged once, at the start of the outage. Its batteries do not recharge.</source>
   <translation>Uma ilha é julgada uma só vez, no início da interrupção. Suas baterias não recarregam.</translation>
  </message>
  <message>
   <source>Repair times vary about their means, so some outages outlast a battery that the mean one does not.</source>
   <translation>Os tempos de reparo variam em torno da média, e algumas interrupções esgotam uma bateria que a média não esgota.</translation>
  </message>
  <message>
   <source>Where not all fits, the sections that do are taken.</source>
   <translation>Quando nem tudo cabe, são assumidos os blocos que cabem.</translation>
  </message>
  <message>
   <source>A transfer is all or nothing.</source>
   <translation>A transferência é tudo ou nada.</translation>
  </message>
  <message>
   <source>{title} are {law}</source>
   <translation>{title}: distribuição {law}</translation>
  </message>
  <message>
   <source>Planned outages count in the indices, and are also given apart.</source>
   <translation>As interrupções programadas contam nos índices, e também são dadas à parte.</translation>
  </message>
  <message>
   <source>Planned outages are given apart, and do not count in the other indices.</source>
   <translation>As interrupções programadas são dadas à parte, e não contam nos outros índices.</translation>
  </message>
  <message>
   <source>Elements</source>
   <translation>Elementos</translation>
  </message>
  <message>
   <source>Each interruption is priced at its own duration by the sector's damage function and the load's peak.</source>
   <translation>Cada interrupção é valorada por sua própria duração, pela função de dano do setor e pelo pico da carga.</translation>
  </message>
  <message>
   <source>An island is followed hour by hour, and picks up lost load as soon as it can carry it.</source>
   <translation>Uma ilha é acompanhada hora a hora e retoma a carga perdida assim que pode atendê-la.</translation>
  </message>
  <message>
   <source>An island is followed hour by hour. Load that it loses stays off until the supply is back.</source>
   <translation>Uma ilha é acompanhada hora a hora. A carga que ela perde fica desligada até o suprimento voltar.</translation>
  </message>
  <message>
   <source>Solar and wind are curtailed where that saves load.</source>
   <translation>A geração solar e a eólica são cortadas quando isso salva carga.</translation>
  </message>
  <message>
   <source>An island sheds load by priority rather than be lost.</source>
   <translation>Uma ilha corta carga por prioridade em vez de ser perdida.</translation>
  </message>
  <message>
   <source>, with a deviation of {spread:g} of the mean.</source>
   <translation>, com desvio de {spread:g} da média.</translation>
  </message>
  <message>
   <source>an unstated currency</source>
   <translation>uma moeda não declarada</translation>
  </message>
 </context>
 <context>
  <name>report/budget_plan</name>
  <message>
   <source>Alternative {name} is worth more than any plan that was found.</source>
   <translation>A alternativa {name} vale mais que qualquer plano encontrado.</translation>
  </message>
  <message>
   <source>The smaller plan that pays better</source>
   <translation>O plano menor que compensa mais</translation>
  </message>
 </context>
 <context>
  <name>report/caveats</name>
  <message>
   <source>Before you rely on these figures</source>
   <translation>Antes de confiar nestes números</translation>
  </message>
  <message>
   <source>The findings in the data list {count} more.</source>
   <translation>As observações sobre os dados listam mais {count}.</translation>
  </message>
 </context>
 <context>
  <name>report/content</name>
  <message>
   <source>{title} ({shown} of {count}; a workbook has all)</source>
   <translation>{title} ({shown} de {count}; a planilha traz tudo)</translation>
  </message>
 </context>
 <context>
  <name>report/diagrams</name>
  <message>
   <source>Single-line diagram of {network_name}, coloured by hours without supply</source>
   <translation>Diagrama unifilar ({network_name}), colorido pelas horas sem suprimento</translation>
  </message>
  <message>
   <source>Outline of {what}, each section coloured by its longest hours without supply</source>
   <translation>Esquema: {what}, com cada trecho colorido pelo seu maior tempo sem fornecimento</translation>
  </message>
  <message>
   <source>Outline of {network_name}</source>
   <translation>Esquema: {network_name}</translation>
  </message>
  <message>
   <source>The sections whose faults matter most. Shares, here and above, are by the analytic method</source>
   <translation>Os trechos cujas faltas mais pesam. As parcelas, aqui e acima, são do método analítico</translation>
  </message>
  <message>
   <source>feeder {feeder} in {network_name}</source>
   <translation>alimentador {feeder} ({network_name})</translation>
  </message>
  <message>
   <source>Single-line diagram of {network_name}</source>
   <translation>Diagrama unifilar ({network_name})</translation>
  </message>
 </context>
 <context>
  <name>report/endurance</name>
  <message>
   <source>Each microgrid on its own, followed hour by hour at the level {islanding}, from starts all over the year.</source>
   <translation>Cada microrrede isolada, acompanhada hora a hora no nível {islanding}, com inícios ao longo de todo o ano.</translation>
  </message>
  <message>
   <source>At the worst start: {story}</source>
   <translation>No pior início: {story}</translation>
  </message>
 </context>
 <context>
  <name>report/islands</name>
  <message>
   <source>The same network by the analytic method, with no islands (off), with islands that always survive (ideal), and with stricter judgements. The survival indices that follow are those of the level {islanding}.</source>
   <translation>A mesma rede pelo método analítico, sem ilhas (desligado), com ilhas que sempre sobrevivem (ideal) e com critérios mais rigorosos. Os índices de sobrevivência a seguir são os do nível {islanding}.</translation>
  </message>
  <message>
   <source>The likeliest state of each of the most frequent islands, with the sheds and trips marked:</source>
   <translation>O estado mais provável de cada uma das ilhas mais frequentes, com os cortes e desligamentos marcados:</translation>
  </message>
 </context>
 <context>
  <name>report/load_points</name>
  <message>
   <source>{title}, the worst served</source>
   <translation>{title}, os mais mal atendidos</translation>
  </message>
  <message>
   <source>{simulation_text} The columns headed ± are half the 95 % confidence interval of a mean{is_chronological}.</source>
   <translation>{simulation_text} As colunas ± são a metade do intervalo de confiança de 95 % de uma média{is_chronological}.</translation>
  </message>
  <message>
   <source>This method gives means only. Monte Carlo simulation gives their spread.</source>
   <translation>Este método fornece apenas médias. A simulação de Monte Carlo fornece sua dispersão.</translation>
  </message>
  <message>
   <source>, and Q1 to Q3 are the quartiles of the yearly values</source>
   <translation>, e Q1 a Q3 são os quartis dos valores anuais</translation>
  </message>
 </context>
 <context>
  <name>report/map</name>
  <message>
   <source>Map of {network_name}, coloured by hours without supply</source>
   <translation>Mapa ({network_name}), colorido pelas horas sem suprimento</translation>
  </message>
  <message>
   <source>Map of {network_name}</source>
   <translation>Mapa ({network_name})</translation>
  </message>
 </context>
 <context>
  <name>report/methods</name>
  <message>
   <source>The zones of the feeder of {worst}, the load point worst served.</source>
   <translation>As zonas do alimentador de {worst}, o ponto de carga mais mal atendido.</translation>
  </message>
  <message>
   <source>{any_load_text} These are the cuts of the load points worst served.</source>
   <translation>{any_load_text} Estes são os cortes dos pontos de carga mais mal atendidos.</translation>
  </message>
 </context>
 <context>
  <name>report/microgrids</name>
  <message>
   <source>Without the limits, every island survives and ties carry any load. By the analytic method:</source>
   <translation>Sem os limites, toda ilha sobrevive e as interligações suportam qualquer carga. Pelo método analítico:</translation>
  </message>
  <message>
   <source>By sequential simulation of every alternative. Of the base, {done}</source>
   <translation>Por simulação sequencial de cada alternativa. Da base, {done}</translation>
  </message>
  <message>
   <source>{title}, in the clusters that are infeasible</source>
   <translation>{title}, nos grupos inviáveis</translation>
  </message>
  <message>
   <source> (a likely state)</source>
   <translation> (um estado provável)</translation>
  </message>
  <message>
   <source> (the likeliest that loses load)</source>
   <translation> (o mais provável com perda de carga)</translation>
  </message>
 </context>
 <context>
  <name>report/pdf</name>
  <message>
   <source>Page {number} of {count}</source>
   <translation>Página {number} de {count}</translation>
  </message>
 </context>
 <context>
  <name>report/pdf_tables</name>
  <message>
   <source>{title} (continued)</source>
   <translation>{title} (continuação)</translation>
  </message>
 </context>
 <context>
  <name>report/plan_picture</name>
  <message>
   <source>The works of the recommended plan, on the single-line diagram</source>
   <translation>As obras do plano recomendado, no diagrama unifilar</translation>
  </message>
  <message>
   <source>The works of the recommended plan, on the map</source>
   <translation>As obras do plano recomendado, no mapa</translation>
  </message>
 </context>
 <context>
  <name>report/planning</name>
  <message>
   <source>These factors have been applied, and the results of this report include them.</source>
   <translation>Estes fatores foram aplicados, e os resultados deste relatório os incluem.</translation>
  </message>
  <message>
   <source>These factors would make the model reproduce the past. They have not been applied.</source>
   <translation>Estes fatores fariam o modelo reproduzir o passado. Eles não foram aplicados.</translation>
  </message>
  <message>
   <source>Each input in turn is lowered and raised by {sensitivity_percent:g} %, by the analytic method.</source>
   <translation>Cada dado, um por vez, é reduzido e aumentado em {sensitivity_percent:g} %, pelo método analítico.</translation>
  </message>
  <message>
   <source>Devices of the type {kind}, scored by the analytic method.</source>
   <translation>Dispositivos do tipo {kind}, avaliados pelo método analítico.</translation>
  </message>
  <message>
   <source>Calibration multiplies the figures of the types. The results rest on these means.</source>
   <translation>A calibração multiplica os valores dos tipos. Os resultados se baseiam nestas médias.</translation>
  </message>
 </context>
 <context>
  <name>report/plans</name>
  <message>
   <source>Choose {name}, for {money} more than the base.</source>
   <translation>Escolha {name}, por {money} a mais que a base.</translation>
  </message>
  <message>
   <source>Some prices are missing or assumed; the findings say which.</source>
   <translation>Alguns preços faltam ou são supostos; as observações dizem quais.</translation>
  </message>
  <message>
   <source>This report was made for {shown}: its summary and indices describe that network, and not {best}.</source>
   <translation>Este relatório foi feito para {shown}: o resumo e os índices descrevem essa rede, e não {best}.</translation>
  </message>
  <message>
   <source>It is the cheapest that meets every target.</source>
   <translation>É a mais barata que cumpre todas as metas.</translation>
  </message>
  <message>
   <source>No alternative is recommended, since interruptions have no price to set against its cost.</source>
   <translation>Nenhuma alternativa é recomendada, pois as interrupções não têm preço a comparar com o seu custo.</translation>
  </message>
  <message>
   <source>None meets every target.</source>
   <translation>Nenhuma cumpre todas as metas.</translation>
  </message>
  <message>
   <source>Keep the base: each alternative either misses a target or saves no more than it costs.</source>
   <translation>Mantenha a base: cada alternativa descumpre uma meta ou não economiza mais do que custa.</translation>
  </message>
  <message>
   <source>It is worth most over the horizon.</source>
   <translation>É a que mais vale no horizonte.</translation>
  </message>
  <message>
   <source>Keep the base: no alternative saves more than it costs.</source>
   <translation>Mantenha a base: nenhuma alternativa economiza mais do que custa.</translation>
  </message>
 </context>
 <context>
  <name>report/power_flow</name>
  <message>
   <source>With nothing out of service, the power flow finds {breaches}.</source>
   <translation>Sem nada fora de serviço, o fluxo de potência encontra {breaches}.</translation>
  </message>
  <message>
   <source>The power flow did not converge.</source>
   <translation>O fluxo de carga não convergiu.</translation>
  </message>
  <message>
   <source>voltages down to {voltage:.3f} pu</source>
   <translation>tensões que caem a {voltage:.3f} pu</translation>
  </message>
  <message>
   <source>voltages up to {voltage:.3f} pu</source>
   <translation>tensões que sobem a {voltage:.3f} pu</translation>
  </message>
  <message>
   <source>Other feeders load the sources too, but their buses, branches and losses are not shown.</source>
   <translation>Outros alimentadores também carregam as fontes, mas suas barras, ramos e perdas não são mostrados.</translation>
  </message>
  <message>
   <source>overloaded {elements} ({count}), up to {percent:.0f} % at {id}</source>
   <translation>{elements} em sobrecarga ({count}), até {percent:.0f} % em {id}</translation>
  </message>
  <message>
   <source>Generators that give no power are not listed ({count}).</source>
   <translation>Os geradores que não fornecem potência não são listados ({count}).</translation>
  </message>
  <message>
   <source>It rests on assumed data; its section says which.</source>
   <translation>Ele se baseia em dados supostos; sua seção diz quais.</translation>
  </message>
 </context>
 <context>
  <name>report/protection</name>
  <message>
   <source>The gravest problems ({shown} of {count}; a workbook has all)</source>
   <translation>Os problemas mais graves ({shown} de {count}; a planilha traz tudo)</translation>
  </message>
  <message>
   <source>Fuse links (a workbook lists every fuse)</source>
   <translation>Elos fusíveis (a planilha lista todos os fusíveis)</translation>
  </message>
  <message>
   <source>All problems ({problems}), and advisory notes ({shown} of {count}; a workbook has all)</source>
   <translation>Todos os problemas ({problems}) e observações ({shown} de {count}; a planilha traz tudo)</translation>
  </message>
  <message>
   <source>Advisory notes ({shown} of {count}; a workbook has all)</source>
   <translation>Observações ({shown} de {count}; a planilha traz tudo)</translation>
  </message>
  <message>
   <source>Settings of relays and reclosers</source>
   <translation>Ajustes de relés e religadores</translation>
  </message>
  <message>
   <source>Fuse links</source>
   <translation>Elos fusíveis</translation>
  </message>
  <message>
   <source>The settings and their coordination are subject to these doubts:</source>
   <translation>Os ajustes e a sua coordenação estão sujeitos a estas ressalvas:</translation>
  </message>
  <message>
   <source>The curves are those of the gravest problems, and of the longest chain of devices on each of up to {count} feeders. Ground elements are dashed, and a link's band runs from melting to clearing. A dot is the current that a device carries for a marked fault: hollow with the plants off.</source>
   <translation>As curvas são as dos problemas mais graves e as da maior cadeia de dispositivos de cada um de até {count} alimentadores. As unidades de terra são tracejadas, e a faixa de um elo vai da fusão à interrupção. Um ponto é a corrente que um dispositivo conduz numa falta marcada: vazado com as usinas paradas.</translation>
  </message>
  <message>
   <source>Fault currents could not be worked out. {reason}</source>
   <translation>Não foi possível calcular as correntes de falta. {reason}</translation>
  </message>
 </context>
 <context>
  <name>report/protection_brief</name>
  <message>
   <source>The section Protection adds the curves, settings and fault currents.</source>
   <translation>A seção Proteção acrescenta as curvas, os ajustes e as correntes de falta.</translation>
  </message>
 </context>
 <context>
  <name>report/resilience</name>
  <message>
   <source>Every case meets the same storms, drawn with seed {seed}.</source>
   <translation>Todos os casos enfrentam as mesmas tempestades, sorteadas com a semente {seed}.</translation>
  </message>
 </context>
 <context>
  <name>report/sections</name>
  <message>
   <source>Summary of findings</source>
   <translation>Resumo das conclusões</translation>
  </message>
  <message>
   <source>System and feeder indices</source>
   <translation>Índices do sistema e dos alimentadores</translation>
  </message>
  <message>
   <source>Comparison of alternatives</source>
   <translation>Comparação de alternativas</translation>
  </message>
  <message>
   <source>Costs and benefits</source>
   <translation>Custos e benefícios</translation>
  </message>
  <message>
   <source>Method and assumptions</source>
   <translation>Método e premissas</translation>
  </message>
  <message>
   <source>Diagram</source>
   <translation>Diagrama</translation>
  </message>
  <message>
   <source>Confidence and spread</source>
   <translation>Confiança e dispersão</translation>
  </message>
  <message>
   <source>Targets</source>
   <translation>Metas</translation>
  </message>
  <message>
   <source>Protection in brief</source>
   <translation>Proteção em resumo</translation>
  </message>
  <message>
   <source>Sizing of a microgrid</source>
   <translation>Dimensionamento de uma microrrede</translation>
  </message>
  <message>
   <source>Generation adequacy</source>
   <translation>Adequação da geração</translation>
  </message>
  <message>
   <source>Minimal cuts</source>
   <translation>Cortes mínimos</translation>
  </message>
  <message>
   <source>Comparison of methods</source>
   <translation>Comparação de métodos</translation>
  </message>
  <message>
   <source>Placement of devices</source>
   <translation>Alocação de dispositivos</translation>
  </message>
  <message>
   <source>Outage history</source>
   <translation>Histórico de interrupções</translation>
  </message>
  <message>
   <source>What each alternative changes</source>
   <translation>O que cada alternativa muda</translation>
  </message>
  <message>
   <source>Findings in the data</source>
   <translation>Observações sobre os dados</translation>
  </message>
  <message>
   <source>Further indices</source>
   <translation>Outros índices</translation>
  </message>
  <message>
   <source>Who gains and who loses</source>
   <translation>Quem ganha e quem perde</translation>
  </message>
  <message>
   <source>Differences from the base</source>
   <translation>Diferenças em relação à base</translation>
  </message>
  <message>
   <source>Removed</source>
   <translation>Removido</translation>
  </message>
  <message>
   <source>System by alternative</source>
   <translation>Sistema por alternativa</translation>
  </message>
  <message>
   <source>Better off</source>
   <translation>Melhoram</translation>
  </message>
  <message>
   <source>Worse off</source>
   <translation>Pioram</translation>
  </message>
  <message>
   <source>Mixed</source>
   <translation>Misto</translation>
  </message>
  <message>
   <source>The components whose failures weigh most on customers, up to {most_causes}.</source>
   <translation>Os componentes cujas falhas mais pesam sobre os consumidores, até {most_causes}.</translation>
  </message>
  <message>
   <source>The checks found nothing wrong with the data.</source>
   <translation>As verificações não acharam nada de errado nos dados.</translation>
  </message>
  <message>
   <source>Alternative</source>
   <translation>Alternativa</translation>
  </message>
  <message>
   <source>Gains most</source>
   <translation>Ganha mais</translation>
  </message>
  <message>
   <source>Loses most</source>
   <translation>Perde mais</translation>
  </message>
  <message>
   <source>This study could not be run. {findings}</source>
   <translation>Não foi possível executar este estudo. {findings}</translation>
  </message>
  <message>
   <source>Every target is met.</source>
   <translation>Todas as metas são cumpridas.</translation>
  </message>
  <message>
   <source>No target applies.</source>
   <translation>Nenhuma meta se aplica.</translation>
  </message>
  <message>
   <source>Difference</source>
   <translation>Diferença</translation>
  </message>
  <message>
   <source>Details</source>
   <translation>Detalhes</translation>
  </message>
 </context>
 <context>
  <name>report/security</name>
  <message>
   <source>A state is insecure if load is cut off or exceeds the generation, if it adds over {max_loss_days:g} days a year of lost load, if rotors part by over {max_angle_deg:g}°, or if lost generation or a step of load moves the frequency by over {max_speed_rad_s:g} rad/s. Faults last {clearing_s:g} s.</source>
   <translation>Um estado é inseguro se há carga isolada ou maior que a geração, se acrescenta mais de {max_loss_days:g} dias por ano de perda de carga, se os rotores se afastam mais de {max_angle_deg:g}°, ou se uma perda de geração ou um degrau de carga desvia a frequência em mais de {max_speed_rad_s:g} rad/s. As faltas duram {clearing_s:g} s.</translation>
  </message>
  <message>
   <source>The likeliest state that breaks a dynamic limit, with the limits shaded:</source>
   <translation>O estado mais provável que viola um limite dinâmico, com os limites sombreados:</translation>
  </message>
  <message>
   <source>Microgrid {id} lacks generators or loads.</source>
   <translation>A microrrede {id} não tem geradores ou cargas.</translation>
  </message>
  <message>
   <source>Generation adequacy of microgrid {id}</source>
   <translation>Adequação da geração da microrrede {id}</translation>
  </message>
  <message>
   <source>{title}: {most_states} of {count}, the insecure and likely first</source>
   <translation>{title}: {most_states} de {count}, primeiro os inseguros e prováveis</translation>
  </message>
 </context>
 <context>
  <name>report/sizing</name>
  <message>
   <source>No microgrid could be sized. {findings}</source>
   <translation>Nenhuma microrrede pôde ser dimensionada. {findings}</translation>
  </message>
 </context>
 <context>
  <name>report/subject</name>
  <message>
   <source>alternative {alternative}</source>
   <translation>alternativa {alternative}</translation>
  </message>
  <message>
   <source>the base</source>
   <translation>base</translation>
  </message>
 </context>
 <context>
  <name>report/summary</name>
  <message>
   <source>The study covers feeder {names}, with {customers} customers.</source>
   <translation>O estudo abrange o alimentador {names}, com {customers} consumidores.</translation>
  </message>
  <message>
   <source>The study covers feeders {names}, with {customers} customers.</source>
   <translation>O estudo abrange os alimentadores {names}, com {customers} consumidores.</translation>
  </message>
  <message>
   <source>, which costs customers {money}</source>
   <translation>, o que custa aos consumidores {money}</translation>
  </message>
  <message>
   <source>{ens_kwh} a year is not supplied{cost}.</source>
   <translation>{ens_kwh} por ano deixam de ser supridos{cost}.</translation>
  </message>
  <message>
   <source>In {network_name}, the average customer loses supply {saifi} times a year ({saifi2}), for {saidi_h} hours in all ({saidi}).</source>
   <translation>Na {network_name}, o consumidor médio fica sem energia {saifi} vezes ao ano ({saifi2}), por {saidi_h} horas no total ({saidi}).</translation>
  </message>
  <message>
   <source>{feeder} is served worst: {frequency} interruptions and {hours} hours a year.</source>
   <translation>{feeder} é o pior atendido: {frequency} interrupções e {hours} horas por ano.</translation>
  </message>
  <message>
   <source>The load points worst served are {worst}: {hours} hours a year each.</source>
   <translation>Os pontos de carga mais mal atendidos são {worst}: {hours} horas por ano cada.</translation>
  </message>
  <message>
   <source>Failures of {leading} cause {share:.0f} % of {saidi}.</source>
   <translation>As falhas de {leading} causam {share:.0f} % do {saidi}.</translation>
  </message>
  <message>
   <source>Targets missed: {count} of {count2}, at {places}.</source>
   <translation>Metas violadas: {count} de {count2}, em {places}.</translation>
  </message>
  <message>
   <source>{where} is likeliest to exceed a target: that for {index}, in {probability:.0f} % of years.</source>
   <translation>{where} tem o maior risco de ultrapassar uma meta: a de {index}, em {probability:.0f} % dos anos.</translation>
  </message>
  <message>
   <source>, and pays back in {payback_years:.1f} years</source>
   <translation>, e se paga em {payback_years:.1f} anos</translation>
  </message>
  <message>
   <source>{best} is worth most: {amount} more than the base over {horizon} years{payback}.</source>
   <translation>{best} é a que mais vale: {amount} a mais que a base em {horizon} anos{payback}.</translation>
  </message>
  <message>
   <source>Some prices are missing, so the money figures are incomplete. The findings in the data say which.</source>
   <translation>Faltam alguns preços, por isso os valores financeiros estão incompletos. As observações sobre os dados dizem quais.</translation>
  </message>
  <message>
   <source>Not studied, for reasons given under the findings in the data: {failures}.</source>
   <translation>Não estudadas, pelos motivos dados nas observações sobre os dados: {failures}.</translation>
  </message>
  <message>
   <source>The load point worst served is {worst}: {frequency} interruptions and {unavailability_h} hours a year.</source>
   <translation>O ponto de carga mais mal atendido é {worst}: {frequency} interrupções e {unavailability_h} horas por ano.</translation>
  </message>
  <message>
   <source>Every target is met on average.</source>
   <translation>Todas as metas são cumpridas em média.</translation>
  </message>
  <message>
   <source>{best} has the lowest {saidi}: {lowest} hours, {text:.0f} % below the base.</source>
   <translation>{best} tem o menor {saidi}: {lowest} horas, {text:.0f} % abaixo da base.</translation>
  </message>
  <message>
   <source>No alternative has a lower {saidi} than the base.</source>
   <translation>Nenhuma alternativa tem {saidi} menor que o da base.</translation>
  </message>
  <message>
   <source>No alternative is worth more than the base over {horizon} years.</source>
   <translation>Nenhuma alternativa vale mais que a base em {horizon} anos.</translation>
  </message>
 </context>
 <context>
  <name>report/workbook</name>
  <message>
   <source>Summary</source>
   <translation>Resumo</translation>
  </message>
  <message>
   <source>Item</source>
   <translation>Item</translation>
  </message>
 </context>
 <context>
  <name>report/works</name>
  <message>
   <source>On feeder {feeder}, it {works}.</source>
   <translation>No alimentador {feeder}, ela {works}.</translation>
  </message>
  <message>
   <source>This alternative {works}.</source>
   <translation>Esta alternativa {works}.</translation>
  </message>
  <message>
   <source>adds {element}</source>
   <translation>adiciona {element}</translation>
  </message>
  <message>
   <source>makes {element} a {kind}</source>
   <translation>transforma {element} em {kind}</translation>
  </message>
  <message>
   <source>removes {element}</source>
   <translation>remove {element}</translation>
  </message>
  <message>
   <source>changes {element}</source>
   <translation>altera {element}</translation>
  </message>
 </context>
 <context>
  <name>report/writer</name>
  <message>
   <source>Untitled network</source>
   <translation>Rede sem título</translation>
  </message>
  <message>
   <source>Use .pdf, .html, .xlsx, .gpkg or .geojson.</source>
   <translation>Use .pdf, .html, .xlsx, .gpkg ou .geojson.</translation>
  </message>
  <message>
   <source>There is no section {unknown!r}.</source>
   <translation>Não existe a seção {unknown!r}.</translation>
  </message>
  <message>
   <source>Use any of: {sections}.</source>
   <translation>Use qualquer destas: {sections}.</translation>
  </message>
  <message>
   <source>Date</source>
   <translation>Data</translation>
  </message>
  <message>
   <source>Method</source>
   <translation>Método</translation>
  </message>
  <message>
   <source>Software</source>
   <translation>Programa</translation>
  </message>
  <message>
   <source>Approved by</source>
   <translation>Aprovado por</translation>
  </message>
  <message>
   <source>A report cannot be this kind of file.</source>
   <translation>Um relatório não pode ser um arquivo desta espécie.</translation>
  </message>
  <message>
   <source>{seed} ({years} years)</source>
   <translation>{seed} ({years} anos)</translation>
  </message>
  <message>
   <source>none: no sampling</source>
   <translation>nenhuma: sem amostragem</translation>
  </message>
  <message>
   <source>A map's layers have no sections.</source>
   <translation>As camadas de um mapa não têm seções.</translation>
  </message>
  <message>
   <source>Name none.</source>
   <translation>Não indique nenhuma.</translation>
  </message>
 </context>
 <context>
  <name>views/adequacy</name>
  <message>
   <source>{installed_kw} kW installed for a peak of {peak_kw} kW: load is lost for {lole_h} hours a year, and {eens_kwh} is not supplied.</source>
   <translation>{installed_kw} kW instalados para um pico de {peak_kw} kW: há perda de carga por {lole_h} horas ao ano, e {eens_kwh} deixam de ser supridos.</translation>
  </message>
  <message>
   <source>Generation adequacy over a year of {hours} hours</source>
   <translation>Adequação da geração em um ano de {hours} horas</translation>
  </message>
  <message>
   <source>Capacity outage table</source>
   <translation>Tabela de saídas de capacidade</translation>
  </message>
  <message>
   <source>Capacity outage table: {count} of its {total} states</source>
   <translation>Tabela de saídas de capacidade: {count} de seus {total} estados</translation>
  </message>
  <message>
   <source>Risk by peak load</source>
   <translation>Risco por carga de pico</translation>
  </message>
  <message>
   <source>Available capacity against the load duration curve</source>
   <translation>Capacidade disponível e curva de duração de carga</translation>
  </message>
  <message>
   <source>Share of the time (%)</source>
   <translation>Fração do tempo (%)</translation>
  </message>
  <message>
   <source>Power ({unit})</source>
   <translation>Potência ({unit})</translation>
  </message>
  <message>
   <source>Risk against peak load</source>
   <translation>Risco em função da carga de pico</translation>
  </message>
  <message>
   <source>Peak load ({unit}), today's dashed</source>
   <translation>Carga de pico ({unit}), a atual tracejada</translation>
  </message>
  <message>
   <source>LOLE (days/yr)</source>
   <translation>LOLE (dias/ano)</translation>
  </message>
  <message>
   <source>LOLE at daily peaks</source>
   <translation>LOLE nos picos diários</translation>
  </message>
  <message>
   <source>Mean duration</source>
   <translation>Duração média</translation>
  </message>
  <message>
   <source>Out</source>
   <translation>Fora</translation>
  </message>
  <message>
   <source>Available</source>
   <translation>Disponível</translation>
  </message>
  <message>
   <source>Probability</source>
   <translation>Probabilidade</translation>
  </message>
  <message>
   <source>Or more out</source>
   <translation>Acumulada</translation>
  </message>
  <message>
   <source>Load is at least</source>
   <translation>Carga de ao menos</translation>
  </message>
  <message>
   <source>Capacity is at most</source>
   <translation>Capacidade de até</translation>
  </message>
  <message>
   <source>Value</source>
   <translation>Valor</translation>
  </message>
  <message>
   <source>The probability of this outage or a larger one.</source>
   <translation>A probabilidade desta saída ou de uma maior.</translation>
  </message>
  <message>
   <source>How often this outage or a larger one occurs.</source>
   <translation>Com que frequência ocorre esta saída ou uma maior.</translation>
  </message>
 </context>
 <context>
  <name>views/alike_findings</name>
  <message>
   <source>{message} Likewise {count} others: {ids}.</source>
   <translation>{message} O mesmo vale para mais {count}: {ids}.</translation>
  </message>
  <message>
   <source>For {id}: {remedy}</source>
   <translation>Para {id}: {remedy}</translation>
  </message>
 </context>
 <context>
  <name>views/assumptions</name>
  <message>
   <source>no islands</source>
   <translation>sem ilhas</translation>
  </message>
  <message>
   <source>ideal islands</source>
   <translation>ilhas ideais</translation>
  </message>
  <message>
   <source>islanding by adequacy</source>
   <translation>ilhamento por adequação</translation>
  </message>
  <message>
   <source>islanding by power flow</source>
   <translation>ilhamento por fluxo de carga</translation>
  </message>
  <message>
   <source>dynamic islanding</source>
   <translation>ilhamento dinâmico</translation>
  </message>
  <message>
   <source>unlimited ties</source>
   <translation>interligações sem limite</translation>
  </message>
  <message>
   <source>ties limited by capacity</source>
   <translation>interligações limitadas pela capacidade</translation>
  </message>
  <message>
   <source>ties limited by power flow</source>
   <translation>interligações limitadas pelo fluxo de carga</translation>
  </message>
  <message>
   <source>the nearest device trips</source>
   <translation>atua o dispositivo mais próximo</translation>
  </message>
  <message>
   <source>three-phase faults</source>
   <translation>faltas trifásicas</translation>
  </message>
  <message>
   <source>line-to-line faults</source>
   <translation>faltas fase-fase</translation>
  </message>
  <message>
   <source>line-to-ground faults</source>
   <translation>faltas fase-terra</translation>
  </message>
  <message>
   <source>islands followed hour by hour</source>
   <translation>ilhas acompanhadas hora a hora</translation>
  </message>
  <message>
   <source>islands judged once</source>
   <translation>ilhas avaliadas uma só vez</translation>
  </message>
  <message>
   <source>voltages of {low:g} to {high:g} pu</source>
   <translation>tensões de {low:g} a {high:g} pu</translation>
  </message>
  <message>
   <source>storms: {count:g} a year</source>
   <translation>tempestades: {count:g} por ano</translation>
  </message>
  <message>
   <source>momentary limit of {limit:g} min</source>
   <translation>momentâneas até {limit:g} min</translation>
  </message>
  <message>
   <source>{minutes:g} min to isolate</source>
   <translation>{minutes:g} min para isolar</translation>
  </message>
  <message>
   <source>{assumed} (other studies: {chosen})</source>
   <translation>{assumed} (outros estudos: {chosen})</translation>
  </message>
  <message>
   <source>lost load is picked up again</source>
   <translation>a carga perdida é religada</translation>
  </message>
  <message>
   <source>lost load waits for the grid</source>
   <translation>a carga perdida espera pela rede</translation>
  </message>
  <message>
   <source>ground faults through {ohms:g} Ω, at 1.0 pu</source>
   <translation>faltas à terra por {ohms:g} Ω, a 1,0 pu</translation>
  </message>
  <message>
   <source>bolted faults, at 1.0 pu</source>
   <translation>faltas francas, a 1,0 pu</translation>
  </message>
  <message>
   <source>faults cleared in {seconds:g} s</source>
   <translation>faltas eliminadas em {seconds:g} s</translation>
  </message>
  <message>
   <source>major events above {limit:g} min</source>
   <translation>dias críticos acima de {limit:g} min</translation>
  </message>
  <message>
   <source>inputs moved by {percent:g}%</source>
   <translation>dados variados em {percent:g}%</translation>
  </message>
  <message>
   <source>crews: {count}</source>
   <translation>equipes: {count}</translation>
  </message>
  <message>
   <source>unlimited crews</source>
   <translation>equipes sem limite</translation>
  </message>
  <message>
   <source>{rate:g}% discount rate</source>
   <translation>taxa de desconto de {rate:g}%</translation>
  </message>
  <message>
   <source>{years}-year horizon</source>
   <translation>horizonte de {years} anos</translation>
  </message>
  <message>
   <source>{seconds:g} s between relays</source>
   <translation>{seconds:g} s entre relés</translation>
  </message>
  <message>
   <source>fuses clear in {percent:g}% of the next</source>
   <translation>fusíveis interrompem em {percent:g}% do seguinte</translation>
  </message>
  <message>
   <source>pickups {times:g} × the load</source>
   <translation>partidas de {times:g} × a carga</translation>
  </message>
  <message>
   <source>faults {times:g} × the pickup</source>
   <translation>faltas de {times:g} × a partida</translation>
  </message>
  <message>
   <source>cleared in {seconds:g} s</source>
   <translation>eliminação em {seconds:g} s</translation>
  </message>
  <message>
   <source>{percent:g}% ground faults</source>
   <translation>{percent:g}% de faltas à terra</translation>
  </message>
  <message>
   <source>angles up to {limit:g}°</source>
   <translation>ângulos até {limit:g}°</translation>
  </message>
  <message>
   <source>speed within {limit:g} rad/s</source>
   <translation>velocidade dentro de {limit:g} rad/s</translation>
  </message>
  <message>
   <source>risk up to {limit:g} days/yr</source>
   <translation>risco até {limit:g} dias/ano</translation>
  </message>
  <message>
   <source>major events by IEEE 1366</source>
   <translation>dias críticos pela IEEE 1366</translation>
  </message>
  <message>
   <source>rates fitted by zone</source>
   <translation>taxas ajustadas por zona</translation>
  </message>
  <message>
   <source>one factor for each feeder</source>
   <translation>um fator por alimentador</translation>
  </message>
  <message>
   <source>unsupplied loads left out</source>
   <translation>cargas sem suprimento ignoradas</translation>
  </message>
  <message>
   <source>planned outages counted</source>
   <translation>desligamentos programados incluídos</translation>
  </message>
  <message>
   <source>ties stay open</source>
   <translation>interligações ficam abertas</translation>
  </message>
  <message>
   <source>the marked lines break</source>
   <translation>as linhas marcadas falham</translation>
  </message>
  <message>
   <source>a storm of {hours:g} h</source>
   <translation>tempestade de {hours:g} h</translation>
  </message>
  <message>
   <source>{times:g} times the faults</source>
   <translation>{times:g} vezes as faltas</translation>
  </message>
  <message>
   <source>up to {years} years</source>
   <translation>até {years} anos</translation>
  </message>
  <message>
   <source>until β is {tolerance:g}</source>
   <translation>até β chegar a {tolerance:g}</translation>
  </message>
  <message>
   <source>a flat price per kWh</source>
   <translation>preço único por kWh</translation>
  </message>
  <message>
   <source>costs by damage functions</source>
   <translation>custos por funções de dano</translation>
  </message>
  <message>
   <source>frequency within {band:g} Hz</source>
   <translation>frequência dentro de {band:g} Hz</translation>
  </message>
  <message>
   <source>transients of {seconds:g} s</source>
   <translation>transitórios de {seconds:g} s</translation>
  </message>
  <message>
   <source>the whole year's load</source>
   <translation>carga do ano inteiro</translation>
  </message>
  <message>
   <source>the default tolerance β</source>
   <translation>tolerância β padrão</translation>
  </message>
  <message>
   <source>{hours:g} h to locate</source>
   <translation>{hours:g} h para localizar</translation>
  </message>
  <message>
   <source>cleared by curves</source>
   <translation>eliminadas por curvas</translation>
  </message>
  <message>
   <source>no storms</source>
   <translation>sem tempestades</translation>
  </message>
 </context>
 <context>
  <name>views/calibration</name>
  <message>
   <source>Records belong to the base, so it is the base that is compared and calibrated.</source>
   <translation>Os valores apurados pertencem à base, e por isso é a base que é comparada e calibrada.</translation>
  </message>
  <message>
   <source>The factors multiply the failure data of all that is on a feeder, in every alternative. Where repairs are shortened, so is the part of each switching time beyond {minutes:g} min.</source>
   <translation>Os fatores multiplicam os dados de falha de tudo o que há em um alimentador, em todas as alternativas. Onde os reparos são encurtados, também o é a parte de cada tempo de manobra acima de {minutes:g} min.</translation>
  </message>
  <message>
   <source>Failure data in use, as calibrated</source>
   <translation>Dados de falha em uso, após a calibração</translation>
  </message>
  <message>
   <source>Rates</source>
   <translation>Taxas</translation>
  </message>
  <message>
   <source>Repairs</source>
   <translation>Reparos</translation>
  </message>
  <message>
   <source>Manual switching</source>
   <translation>Manobra manual</translation>
  </message>
 </context>
 <context>
  <name>views/comparison</name>
  <message>
   <source>Change</source>
   <translation>Mudança</translation>
  </message>
  <message>
   <source>Who gains and who loses with {name}</source>
   <translation>Quem ganha e quem perde com {name}</translation>
  </message>
  <message>
   <source>empty</source>
   <translation>vazio</translation>
  </message>
  <message>
   <source>How {name} differs from the base</source>
   <translation>Em que {name} difere da base</translation>
  </message>
  <message>
   <source>Annual cost ({currency}/yr)</source>
   <translation>Custo anual ({currency}/ano)</translation>
  </message>
  <message>
   <source>Investment ({currency})</source>
   <translation>Investimento ({currency})</translation>
  </message>
  <message>
   <source>Cost against {title}</source>
   <translation>Custo em função de {title}</translation>
  </message>
  <message>
   <source>Investment</source>
   <translation>Investimento</translation>
  </message>
  <message>
   <source>{currency}/yr</source>
   <translation>{currency}/ano</translation>
  </message>
  <message>
   <source>Interruptions</source>
   <translation>Interrupções</translation>
  </message>
  <message>
   <source>Annual cost</source>
   <translation>Custo anual</translation>
  </message>
  <message>
   <source>Benefit/cost</source>
   <translation>Benefício/custo</translation>
  </message>
  <message>
   <source>Payback</source>
   <translation>Retorno</translation>
  </message>
  <message>
   <source>yr</source>
   <translation>anos</translation>
  </message>
  <message>
   <source>Load point</source>
   <translation>Ponto de carga</translation>
  </message>
  <message>
   <source>Outcome</source>
   <translation>Resultado</translation>
  </message>
  <message>
   <source>yes</source>
   <translation>sim</translation>
  </message>
  <message>
   <source>no</source>
   <translation>não</translation>
  </message>
  <message>
   <source>In the first year</source>
   <translation>No primeiro ano</translation>
  </message>
  <message>
   <source>All three, spread evenly over the horizon</source>
   <translation>Os três, distribuídos igualmente pelo horizonte</translation>
  </message>
  <message>
   <source>Net present value against the base</source>
   <translation>Valor presente líquido em relação à base</translation>
  </message>
  <message>
   <source>Interruption cost saved over extra spending</source>
   <translation>Custo de interrupção evitado sobre o gasto adicional</translation>
  </message>
  <message>
   <source>Until discounted savings repay the investment</source>
   <translation>Até que as economias descontadas paguem o investimento</translation>
  </message>
  <message>
   <source>Element</source>
   <translation>Elemento</translation>
  </message>
  <message>
   <source>Half the 95 % confidence interval of Δ</source>
   <translation>Metade do intervalo de confiança de 95 % de Δ</translation>
  </message>
  <message>
   <source>a series</source>
   <translation>uma série</translation>
  </message>
  <message>
   <source>redrawn</source>
   <translation>redesenhado</translation>
  </message>
  <message>
   <source>no longer in the base</source>
   <translation>não está mais na base</translation>
  </message>
 </context>
 <context>
  <name>views/compensation</name>
  <message>
   <source>A quick estimate of the yearly payments. The sequential method simulates them.</source>
   <translation>Uma estimativa rápida dos pagamentos anuais. O método sequencial os simula.</translation>
  </message>
  <message>
   <source>For compensation, run the sequential method.</source>
   <translation>Para obter a compensação, execute o método sequencial.</translation>
  </message>
  <message>
   <source>The total compensation is undefined, since some load points lack a charge or a limit.</source>
   <translation>A compensação total é indefinida, pois falta encargo ou limite a alguns pontos de carga.</translation>
  </message>
  <message>
   <source>Half the 95 % confidence interval of the mean</source>
   <translation>Metade do intervalo de confiança de 95 % da média</translation>
  </message>
  <message>
   <source>Compensation to customers is {amount} a year.</source>
   <translation>A compensação aos consumidores é de {amount} por ano.</translation>
  </message>
  <message>
   <source>Compensation to customers is about {amount} a year, by a quick estimate; the sequential method simulates it.</source>
   <translation>A compensação aos consumidores é de cerca de {amount} por ano, por uma estimativa rápida; o método sequencial a simula.</translation>
  </message>
  <message>
   <source>Estimated compensation</source>
   <translation>Compensação estimada</translation>
  </message>
  <message>
   <source>A few rare months make up that sum, so simulate more years.</source>
   <translation>Poucos meses raros formam essa soma; simule mais anos.</translation>
  </message>
 </context>
 <context>
  <name>views/coordination</name>
  <message>
   <source>Seen by no device</source>
   <translation>Nenhum dispositivo enxerga</translation>
  </message>
  <message>
   <source>Left to the backup</source>
   <translation>Fica para a retaguarda</translation>
  </message>
  <message>
   <source>Trips for another's fault</source>
   <translation>Atua para falta alheia</translation>
  </message>
  <message>
   <source>Instantaneous overreach</source>
   <translation>Sobrealcance do instantâneo</translation>
  </message>
  <message>
   <source>Backup acts first</source>
   <translation>Retaguarda atua antes</translation>
  </message>
  <message>
   <source>Fuse not saved</source>
   <translation>Fusível não preservado</translation>
  </message>
  <message>
   <source>Needless fast trip</source>
   <translation>Disparo rápido desnecessário</translation>
  </message>
  <message>
   <source>Too near its load</source>
   <translation>Perto demais da carga</translation>
  </message>
  <message>
   <source>Too small for its transformer</source>
   <translation>Pequeno para o transformador</translation>
  </message>
  <message>
   <source>Thin margin of reach</source>
   <translation>Pouca margem de alcance</translation>
  </message>
  <message>
   <source>Thin margin of time</source>
   <translation>Pouca margem de tempo</translation>
  </message>
  <message>
   <source>Thin margin of fuse saving</source>
   <translation>Pouca margem para preservar o fusível</translation>
  </message>
  <message>
   <source>Acts on a tie's load</source>
   <translation>Atua com carga transferida</translation>
  </message>
  <message>
   <source>Slow to clear</source>
   <translation>Eliminação lenta</translation>
  </message>
  <message>
   <source>No sure backup</source>
   <translation>Sem retaguarda certa</translation>
  </message>
  <message>
   <source>running</source>
   <translation>em operação</translation>
  </message>
  <message>
   <source>off</source>
   <translation>desligado</translation>
  </message>
  <message>
   <source>Tripping by curves instead of by position changes {index} by {saifi} and MAIFI by {maifi}.</source>
   <translation>A atuação por curvas, em vez de por posição, altera o {index} em {saifi} e o MAIFI em {maifi}.</translation>
  </message>
  <message>
   <source>Devices with new settings: {count}.</source>
   <translation>Dispositivos com novos ajustes: {count}.</translation>
  </message>
  <message>
   <source>The devices that have curves are coordinated.</source>
   <translation>Os dispositivos que têm curvas estão coordenados.</translation>
  </message>
  <message>
   <source>Coordination is not checked. Enter the devices' links and settings, or let GridRel suggest them.</source>
   <translation>A coordenação não é verificada. Informe os elos e ajustes dos dispositivos, ou deixe o GridRel sugeri-los.</translation>
  </message>
  <message>
   <source>Tie acts on its own load</source>
   <translation>Interligação atua com a própria carga</translation>
  </message>
  <message>
   <source>Note: {title}</source>
   <translation>Obs.: {title}</translation>
  </message>
  <message>
   <source>Suggested settings</source>
   <translation>Ajustes sugeridos</translation>
  </message>
  <message>
   <source>Reasons for the settings</source>
   <translation>Motivos dos ajustes</translation>
  </message>
  <message>
   <source>Problems that remain: {count}.</source>
   <translation>Problemas que restam: {count}.</translation>
  </message>
  <message>
   <source>Problem or note</source>
   <translation>Problema ou observação</translation>
  </message>
  <message>
   <source>Other device</source>
   <translation>Outro dispositivo</translation>
  </message>
  <message>
   <source>Plants</source>
   <translation>Usinas</translation>
  </message>
  <message>
   <source>Fault or load current</source>
   <translation>Corrente de falta ou de carga</translation>
  </message>
  <message>
   <source>Where</source>
   <translation>Onde</translation>
  </message>
  <message>
   <source>It arises only with the plants in this state.</source>
   <translation>Só ocorre com as usinas neste estado.</translation>
  </message>
  <message>
   <source>Why</source>
   <translation>Motivo</translation>
  </message>
 </context>
 <context>
  <name>views/curve_names</name>
  <message>
   <source>IEC standard inverse</source>
   <translation>IEC normal inversa</translation>
  </message>
  <message>
   <source>IEC very inverse</source>
   <translation>IEC muito inversa</translation>
  </message>
  <message>
   <source>IEC extremely inverse</source>
   <translation>IEC extremamente inversa</translation>
  </message>
  <message>
   <source>UK long-time inverse</source>
   <translation>UK inversa de tempo longo</translation>
  </message>
  <message>
   <source>IEEE moderately inverse</source>
   <translation>IEEE moderadamente inversa</translation>
  </message>
  <message>
   <source>IEEE very inverse</source>
   <translation>IEEE muito inversa</translation>
  </message>
  <message>
   <source>IEEE extremely inverse</source>
   <translation>IEEE extremamente inversa</translation>
  </message>
  <message>
   <source>Definite time</source>
   <translation>Tempo definido</translation>
  </message>
 </context>
 <context>
  <name>views/cuts_and_zones</name>
  <message>
   <source>{load} is out {times} times a year, for {hours} hours in all.</source>
   <translation>{load} fica sem suprimento {times} vezes ao ano, por {hours} horas no total.</translation>
  </message>
  <message>
   <source>Whole system: at least one load point is out {times} times a year, for {hours} hours in all.</source>
   <translation>Sistema inteiro: ao menos um ponto de carga fica sem suprimento {times} vezes ao ano, por {hours} horas no total.</translation>
  </message>
  <message>
   <source>Cuts of {load}</source>
   <translation>Cortes de {load}</translation>
  </message>
  <message>
   <source>Failure modes of {load}</source>
   <translation>Modos de falha de {load}</translation>
  </message>
  <message>
   <source>Recognition and isolation: the chance that a fault in a column's zone interrupts a row's</source>
   <translation>Reconhecimento e isolamento: a probabilidade de uma falta na zona da coluna interromper a da linha</translation>
  </message>
  <message>
   <source>Downtime: the mean hours that a fault in a column's zone costs a row's</source>
   <translation>Tempo fora: as horas médias que uma falta na zona da coluna custa à da linha</translation>
  </message>
  <message>
   <source>Share of U</source>
   <translation>Fração de U</translation>
  </message>
  <message>
   <source>: the first {count} of {count2}</source>
   <translation>: os {count} primeiros de {count2}</translation>
  </message>
  <message>
   <source>All</source>
   <translation>Todos</translation>
  </message>
  <message>
   <source>Zone</source>
   <translation>Zona</translation>
  </message>
  <message>
   <source>Cut</source>
   <translation>Corte</translation>
  </message>
  <message>
   <source>Mode</source>
   <translation>Modo</translation>
  </message>
  <message>
   <source>Behind {device}</source>
   <translation>Após {device}</translation>
  </message>
 </context>
 <context>
  <name>views/endurance</name>
  <message>
   <source>{name} has a {percent} % chance of losing no load in {hours:g} h.</source>
   <translation>{name} tem {percent} % de chance de não perder carga em {hours:g} h.</translation>
  </message>
  <message>
   <source>{name}: chance of lasting</source>
   <translation>{name}: chance de resistir</translation>
  </message>
  <message>
   <source>{name}: chance in % of losing no load in {hours:g} h, by the month and hour of the start</source>
   <translation>{name}: chance em % de não perder carga em {hours:g} h, por mês e hora do início</translation>
  </message>
  <message>
   <source>{name}, cut off on {start} of weather year {year} for {hours:g} h</source>
   <translation>{name}, isolada em {start} do ano meteorológico {year} por {hours:g} h</translation>
  </message>
  <message>
   <source>{outage}, first loses load after {hours} h, and {energy} kWh in all.</source>
   <translation>{outage}, começa a perder carga após {hours} h e perde {energy} kWh ao todo.</translation>
  </message>
  <message>
   <source>Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec</source>
   <translation>jan fev mar abr mai jun jul ago set out nov dez</translation>
  </message>
  <message>
   <source>Chance of losing no load, in %, by the length of the outage</source>
   <translation>Chance de não perder carga, em %, pela duração da interrupção</translation>
  </message>
  <message>
   <source>Length of the outage (h)</source>
   <translation>Duração da interrupção (h)</translation>
  </message>
  <message>
   <source>Chance (%)</source>
   <translation>Chance (%)</translation>
  </message>
  <message>
   <source>, with a unit of {plants} out</source>
   <translation>, com uma unidade de {plants} fora</translation>
  </message>
  <message>
   <source>{outage}, loses no load.</source>
   <translation>{outage}, não perde carga.</translation>
  </message>
  <message>
   <source>Lost load stays off until the grid returns, unless island_restarts is on.</source>
   <translation>A carga perdida fica desligada até a rede voltar, a menos que island_restarts esteja ativado.</translation>
  </message>
  <message>
   <source>Served</source>
   <translation>Atendida</translation>
  </message>
  <message>
   <source>Sun, wind</source>
   <translation>Sol, vento</translation>
  </message>
  <message>
   <source>Other plants</source>
   <translation>Outras usinas</translation>
  </message>
  <message>
   <source>Power through the outage</source>
   <translation>Potência ao longo da interrupção</translation>
  </message>
  <message>
   <source>Hours into the outage</source>
   <translation>Horas desde o início da interrupção</translation>
  </message>
  <message>
   <source>Power (kW)</source>
   <translation>Potência (kW)</translation>
  </message>
  <message>
   <source>Charge</source>
   <translation>Carga da bateria</translation>
  </message>
  <message>
   <source>Charge (%)</source>
   <translation>Carga da bateria (%)</translation>
  </message>
  <message>
   <source>No load lost</source>
   <translation>Nenhuma carga perdida</translation>
  </message>
  <message>
   <source>What they could give</source>
   <translation>O que poderiam gerar</translation>
  </message>
  <message>
   <source>Negative while it charges</source>
   <translation>Negativa enquanto carrega</translation>
  </message>
  <message>
   <source>From</source>
   <translation>Desde</translation>
  </message>
  <message>
   <source>Some load kept</source>
   <translation>Alguma carga mantida</translation>
  </message>
  <message>
   <source>Month</source>
   <translation>Mês</translation>
  </message>
 </context>
 <context>
  <name>views/fault_levels</name>
  <message>
   <source>into the branch</source>
   <translation>para o ramo</translation>
  </message>
  <message>
   <source>into the bus</source>
   <translation>para a barra</translation>
  </message>
  <message>
   <source>Currents through devices, for faults in their own zones</source>
   <translation>Correntes nos dispositivos, para faltas em suas próprias zonas</translation>
  </message>
  <message>
   <source>Fault currents</source>
   <translation>Correntes de falta</translation>
  </message>
  <message>
   <source>Least phase</source>
   <translation>Menor de fase</translation>
  </message>
  <message>
   <source>Greatest phase</source>
   <translation>Maior de fase</translation>
  </message>
  <message>
   <source>Least residual</source>
   <translation>Menor residual</translation>
  </message>
  <message>
   <source>Greatest residual</source>
   <translation>Maior residual</translation>
  </message>
  <message>
   <source>A fault on {place}</source>
   <translation>Uma falta em {place}</translation>
  </message>
  <message>
   <source>Three-phase</source>
   <translation>Trifásica</translation>
  </message>
  <message>
   <source>Line to ground</source>
   <translation>Fase-terra</translation>
  </message>
  <message>
   <source>Distance</source>
   <translation>Distância</translation>
  </message>
  <message>
   <source>Fault</source>
   <translation>Falta</translation>
  </message>
  <message>
   <source>Phase</source>
   <translation>Fase</translation>
  </message>
  <message>
   <source>Residual</source>
   <translation>Residual</translation>
  </message>
  <message>
   <source>Fast trip</source>
   <translation>Disparo rápido</translation>
  </message>
  <message>
   <source>Trips or melts</source>
   <translation>Dispara ou funde</translation>
  </message>
  <message>
   <source>Cleared</source>
   <translation>Eliminada</translation>
  </message>
  <message>
   <source>no curve</source>
   <translation>sem curva</translation>
  </message>
 </context>
 <context>
  <name>views/fault_profile</name>
  <message>
   <source>Fault currents along the lines of {kv:g} kV</source>
   <translation>Correntes de falta ao longo das linhas de {kv:g} kV</translation>
  </message>
  <message>
   <source>Distance from the source (km)</source>
   <translation>Distância da fonte (km)</translation>
  </message>
  <message>
   <source>Current at {kv:g} kV (kA)</source>
   <translation>Corrente em {kv:g} kV (kA)</translation>
  </message>
  <message>
   <source>Plants off</source>
   <translation>Usinas paradas</translation>
  </message>
 </context>
 <context>
  <name>views/fault_sequence</name>
  <message>
   <source>{span} {unit} from {bus}</source>
   <translation>{span} {unit} a partir de {bus}</translation>
  </message>
  <message>
   <source>{kind} fault</source>
   <translation>Falta {kind}</translation>
  </message>
  <message>
   <source>The source trips.</source>
   <translation>A fonte desliga.</translation>
  </message>
  <message>
   <source>Sectionalizer {names} opens.</source>
   <translation>O seccionalizador {names} abre.</translation>
  </message>
  <message>
   <source>Fuse {id} blows, by position.</source>
   <translation>O fusível {id} queima, pela posição.</translation>
  </message>
  <message>
   <source>{id} trips, by position.</source>
   <translation>{id} atua, pela posição.</translation>
  </message>
  <message>
   <source>Fuse {id} clears after {seconds} s.</source>
   <translation>O fusível {id} interrompe após {seconds} s.</translation>
  </message>
  <message>
   <source>Of that, {ms:g} ms is the breaker's own time, after its relay trips.</source>
   <translation>Desse tempo, {ms:g} ms são do próprio disjuntor, após a atuação do relé.</translation>
  </message>
  <message>
   <source>{fault}: it draws no current that curves could time.</source>
   <translation>{fault}: não há corrente que as curvas possam temporizar.</translation>
  </message>
  <message>
   <source>No device sees it.</source>
   <translation>Nenhum dispositivo a enxerga.</translation>
  </message>
  <message>
   <source>{id} opens after {seconds} s, on its fast curve.</source>
   <translation>{id} abre após {seconds} s, na curva rápida.</translation>
  </message>
  <message>
   <source>{id} opens after {seconds} s.</source>
   <translation>{id} abre após {seconds} s.</translation>
  </message>
  <message>
   <source>The fault outlasts the first shots, and slow curves take over.</source>
   <translation>A falta resiste aos primeiros disparos, e as curvas lentas assumem.</translation>
  </message>
 </context>
 <context>
  <name>views/fault_steps</name>
  <message>
   <source>{names} fails to trip.</source>
   <translation>{names} não atua.</translation>
  </message>
  <message>
   <source>{names} fail to trip.</source>
   <translation>{names} não atuam.</translation>
  </message>
  <message>
   <source>{names} fails to save the fuse.</source>
   <translation>{names} não salva o fusível.</translation>
  </message>
  <message>
   <source>{names} fail to save the fuse.</source>
   <translation>{names} não salvam o fusível.</translation>
  </message>
  <message>
   <source>{names} fails to close.</source>
   <translation>{names} não fecha.</translation>
  </message>
  <message>
   <source>{names} fail to close.</source>
   <translation>{names} não fecham.</translation>
  </message>
  <message>
   <source>{names} trips.</source>
   <translation>{names} atua.</translation>
  </message>
  <message>
   <source>{names} trip.</source>
   <translation>{names} atuam.</translation>
  </message>
  <message>
   <source>Fuse {names} blows.</source>
   <translation>O fusível {names} queima.</translation>
  </message>
  <message>
   <source>Fuses {names} blow.</source>
   <translation>Os fusíveis {names} queimam.</translation>
  </message>
  <message>
   <source>Sectionalizers {names} open.</source>
   <translation>Os seccionalizadores {names} abrem.</translation>
  </message>
  <message>
   <source>{names} recloses.</source>
   <translation>{names} religa.</translation>
  </message>
  <message>
   <source>{names} reclose.</source>
   <translation>{names} religam.</translation>
  </message>
  <message>
   <source>{names} comes back.</source>
   <translation>{names} volta.</translation>
  </message>
  <message>
   <source>{names} come back.</source>
   <translation>{names} voltam.</translation>
  </message>
  <message>
   <source>Replace fuse {names}.</source>
   <translation>Trocar o fusível {names}.</translation>
  </message>
  <message>
   <source>Replace fuses {names}.</source>
   <translation>Trocar os fusíveis {names}.</translation>
  </message>
  <message>
   <source>Close tie {names}.</source>
   <translation>Fechar a interligação {names}.</translation>
  </message>
  <message>
   <source>Close ties {names}.</source>
   <translation>Fechar as interligações {names}.</translation>
  </message>
  <message>
   <source>Open tie {names} again.</source>
   <translation>Reabrir a interligação {names}.</translation>
  </message>
  <message>
   <source>Open ties {names} again.</source>
   <translation>Reabrir as interligações {names}.</translation>
  </message>
  <message>
   <source>{names} stays interrupted: its voltage is out of band.</source>
   <translation>{names} continua interrompida: sua tensão está fora da faixa.</translation>
  </message>
  <message>
   <source>{names} stay interrupted: their voltage is out of band.</source>
   <translation>{names} continuam interrompidas: sua tensão está fora da faixa.</translation>
  </message>
  <message>
   <source>{kw} kW, which brings tie {id} to {total} kW against a limit of {limit} kW</source>
   <translation>{kw} kW, o que leva a interligação {id} a {total} kW, para um limite de {limit} kW</translation>
  </message>
  <message>
   <source>{kw} kW, with {id} at {percent:.0f} % of its rating and voltages down to {voltage:.3f} pu</source>
   <translation>{kw} kW, com {id} a {percent:.0f} % de sua capacidade e tensão mínima de {voltage:.3f} pu</translation>
  </message>
  <message>
   <source>Close {names} again.</source>
   <translation>Fechar {names} de novo.</translation>
  </message>
  <message>
   <source>Open {names} to cut off the fault.</source>
   <translation>Abrir {names} para isolar a falta.</translation>
  </message>
  <message>
   <source>Open {names} to limit what the ties pick up.</source>
   <translation>Abrir {names} para limitar o que as interligações assumem.</translation>
  </message>
  <message>
   <source>As a rule it keeps {names}.</source>
   <translation>Em geral ela mantém {names}.</translation>
  </message>
  <message>
   <source>{names} and {last}</source>
   <translation>{names} e {last}</translation>
  </message>
  <message>
   <source>{id} is repaired.</source>
   <translation>Termina o reparo de {id}.</translation>
  </message>
  <message>
   <source>{kw} kW, and has no limit</source>
   <translation>{kw} kW, e não tem limite</translation>
  </message>
  <message>
   <source>{kw} kW against a limit of {limit} kW</source>
   <translation>{kw} kW, para um limite de {limit} kW</translation>
  </message>
  <message>
   <source>{kw} kW, for which the power flow has no solution</source>
   <translation>{kw} kW, para os quais o fluxo de potência não tem solução</translation>
  </message>
  <message>
   <source>{kw} kW, with voltages down to {voltage:.3f} pu</source>
   <translation>{kw} kW, com tensão mínima de {voltage:.3f} pu</translation>
  </message>
  <message>
   <source>{kw} of {limit} kW</source>
   <translation>{kw} de {limit} kW</translation>
  </message>
  <message>
   <source>refuses {kw} kW</source>
   <translation>recusa {kw} kW</translation>
  </message>
  <message>
   <source>{id} opens to form an island, with a chance of {percent}.</source>
   <translation>{id} abre e forma uma ilha, com probabilidade de {percent}.</translation>
  </message>
  <message>
   <source>{id} opens to form an island.</source>
   <translation>{id} abre e forma uma ilha.</translation>
  </message>
  <message>
   <source>It keeps {names}.</source>
   <translation>Ela mantém {names}.</translation>
  </message>
  <message>
   <source>The chance that it keeps all until the supply returns is {percent}.</source>
   <translation>A probabilidade de manter tudo até a volta do suprimento é de {percent}.</translation>
  </message>
  <message>
   <source>Close tie {id}: it carries {load}.</source>
   <translation>Fechar a interligação {id}: ela assume {load}.</translation>
  </message>
  <message>
   <source>Tie {id} now carries {load}.</source>
   <translation>A interligação {id} agora assume {load}.</translation>
  </message>
  <message>
   <source>It can take no more: with the rest it would carry {load}.</source>
   <translation>Não cabe mais: com o restante, assumiria {load}.</translation>
  </message>
  <message>
   <source>Tie {id} stays open: it would carry {load}.</source>
   <translation>A interligação {id} fica aberta: assumiria {load}.</translation>
  </message>
  <message>
   <source>As a rule it sheds some or all of {names}.</source>
   <translation>Em geral ela corta {names}, no todo ou em parte.</translation>
  </message>
  <message>
   <source>The chance that it keeps all its load at first is {percent}.</source>
   <translation>A probabilidade de manter toda a carga no início é de {percent}.</translation>
  </message>
  <message>
   <source>The usual cause of a loss: {reason}.</source>
   <translation>Causa usual de perda: {reason}.</translation>
  </message>
  <message>
   <source>The least voltage allowed is {voltage:.3f} pu.</source>
   <translation>A menor tensão permitida é {voltage:.3f} pu.</translation>
  </message>
  <message>
   <source>Not even the nearest part that can be switched by now would fit.</source>
   <translation>Nem a parte mais próxima que já pode ser manobrada caberia.</translation>
  </message>
 </context>
 <context>
  <name>views/faults</name>
  <message>
   <source>Permanent fault</source>
   <translation>Falta permanente</translation>
  </message>
  <message>
   <source>Temporary fault</source>
   <translation>Falta temporária</translation>
  </message>
  <message>
   <source>{title} fails ({often})</source>
   <translation>{title} falha ({often})</translation>
  </message>
  <message>
   <source>Every kind of fault on it ends this way.</source>
   <translation>Todo tipo de falta nele termina assim.</translation>
  </message>
  <message>
   <source>In an island, the hours are the mean over all that it may do in one such outage.</source>
   <translation>Em uma ilha, as horas são a média de tudo o que pode acontecer a ela em um desligamento como este.</translation>
  </message>
  <message>
   <source>{rate} times a year</source>
   <translation>{rate} vezes ao ano</translation>
  </message>
  <message>
   <source>as a what-if: it has no failure rate</source>
   <translation>por hipótese: não tem taxa de falha</translation>
  </message>
  <message>
   <source>{title}; shown without islands</source>
   <translation>{title}; mostrado sem ilhas</translation>
  </message>
  <message>
   <source>Faults that end this way: {extents}.</source>
   <translation>Faltas que terminam assim: {extents}.</translation>
  </message>
  <message>
   <source>Load: {name}, {kw} kW ({percent:.3g} % of the year)</source>
   <translation>Carga: {name}, {kw} kW ({percent:.3g} % do ano)</translation>
  </message>
  <message>
   <source>seconds</source>
   <translation>segundos</translation>
  </message>
  <message>
   <source>Steps</source>
   <translation>Etapas</translation>
  </message>
  <message>
   <source>momentary</source>
   <translation>momentânea</translation>
  </message>
  <message>
   <source>Loads interrupted</source>
   <translation>Cargas interrompidas</translation>
  </message>
  <message>
   <source>Every device works</source>
   <translation>Todos os dispositivos operam</translation>
  </message>
  <message>
   <source>After</source>
   <translation>Após</translation>
  </message>
  <message>
   <source>What happens</source>
   <translation>O que acontece</translation>
  </message>
  <message>
   <source>Loads dark</source>
   <translation>Cargas fora</translation>
  </message>
  <message>
   <source>nearly always kept</source>
   <translation>quase sempre mantida</translation>
  </message>
  <message>
   <source>island, mean</source>
   <translation>ilha, média</translation>
  </message>
  <message>
   <source>Dark for</source>
   <translation>Fora por</translation>
  </message>
  <message>
   <source>That clears the fault, and there is nothing to repair.</source>
   <translation>Isso elimina a falta, e não há o que reparar.</translation>
  </message>
  <message>
   <source>In islands</source>
   <translation>Em ilhas</translation>
  </message>
  <message>
   <source>dark {hours}</source>
   <translation>fora por {hours}</translation>
  </message>
  <message>
   <source>blink</source>
   <translation>piscada</translation>
  </message>
  <message>
   <source>Loads that an island keeps more often than not when it forms.</source>
   <translation>Cargas que uma ilha mantém na maioria das vezes em que se forma.</translation>
  </message>
  <message>
   <source>mean {hours}</source>
   <translation>média de {hours}</translation>
  </message>
  <message>
   <source>kept</source>
   <translation>mantida</translation>
  </message>
 </context>
 <context>
  <name>views/feeders</name>
  <message>
   <source>Substation</source>
   <translation>Subestação</translation>
  </message>
 </context>
 <context>
  <name>views/field_labels</name>
  <message>
   <source>on</source>
   <translation>ligado</translation>
  </message>
 </context>
 <context>
  <name>views/history</name>
  <message>
   <source> Planned outages set apart: {count}.</source>
   <translation> Interrupções programadas separadas: {count}.</translation>
  </message>
  <message>
   <source>The log covers {years} years. Major event days set apart: {major_event_days}; the latest threshold is {minutes} min.</source>
   <translation>O registro abrange {years} anos. Dias críticos expurgados: {major_event_days}; o limiar mais recente é de {minutes} min.</translation>
  </message>
  <message>
   <source>From the load points' recorded FIC and DIC, as means over their customers.</source>
   <translation>Do FIC e do DIC apurados dos pontos de carga, como médias por consumidor.</translation>
  </message>
  <message>
   <source>The log covers {years} years, and has no major event day.</source>
   <translation>O registro abrange {years} anos e não tem dia crítico.</translation>
  </message>
  <message>
   <source>Past indices by cause</source>
   <translation>Índices apurados por causa</translation>
  </message>
  <message>
   <source>{title} of each day</source>
   <translation>{title} de cada dia</translation>
  </message>
  <message>
   <source>Days from {first}</source>
   <translation>Dias desde {first}</translation>
  </message>
  <message>
   <source>With major events</source>
   <translation>Com dias críticos</translation>
  </message>
  <message>
   <source>major event</source>
   <translation>dia crítico</translation>
  </message>
  <message>
   <source>Outages</source>
   <translation>Ocorrências</translation>
  </message>
  <message>
   <source>{title} before</source>
   <translation>{title} antes</translation>
  </message>
  <message>
   <source>{title} after</source>
   <translation>{title} depois</translation>
  </message>
 </context>
 <context>
  <name>views/index_columns</name>
  <message>
   <source>Sustained interruptions a year</source>
   <translation>Interrupções sustentadas por ano</translation>
  </message>
  <message>
   <source>Hours without supply a year</source>
   <translation>Horas sem suprimento por ano</translation>
  </message>
  <message>
   <source>Mean length of an interruption</source>
   <translation>Duração média de uma interrupção</translation>
  </message>
  <message>
   <source>Momentary interruptions a year</source>
   <translation>Interrupções momentâneas por ano</translation>
  </message>
  <message>
   <source>Energy that the intact network cannot carry within limits</source>
   <translation>Energia que a rede íntegra não consegue transportar dentro dos limites</translation>
  </message>
  <message>
   <source>Sustained interruptions per customer</source>
   <translation>Interrupções sustentadas por consumidor</translation>
  </message>
  <message>
   <source>Hours without supply per customer</source>
   <translation>Horas sem suprimento por consumidor</translation>
  </message>
  <message>
   <source>Mean length of a customer's interruption</source>
   <translation>Duração média da interrupção de um consumidor</translation>
  </message>
  <message>
   <source>Share of customer hours supplied</source>
   <translation>Fração das horas-consumidor supridas</translation>
  </message>
  <message>
   <source>Share of customer hours not supplied</source>
   <translation>Fração das horas-consumidor não supridas</translation>
  </message>
  <message>
   <source>Energy not supplied per customer</source>
   <translation>Energia não suprida por consumidor</translation>
  </message>
  <message>
   <source>Momentary interruptions per customer</source>
   <translation>Interrupções momentâneas por consumidor</translation>
  </message>
  <message>
   <source>Interruptions weighted by average load</source>
   <translation>Interrupções ponderadas pela carga média</translation>
  </message>
  <message>
   <source>Hours weighted by average load</source>
   <translation>Horas ponderadas pela carga média</translation>
  </message>
  <message>
   <source>Interruptions weighted by peak load</source>
   <translation>Interrupções ponderadas pela carga de pico</translation>
  </message>
  <message>
   <source>Hours weighted by peak load</source>
   <translation>Horas ponderadas pela carga de pico</translation>
  </message>
  <message>
   <source>Planned interruptions per customer</source>
   <translation>Interrupções programadas por consumidor</translation>
  </message>
  <message>
   <source>Hours of planned outages per customer</source>
   <translation>Horas de interrupções programadas por consumidor</translation>
  </message>
  <message>
   <source>A year's longest interruption, on average</source>
   <translation>A interrupção mais longa do ano, em média</translation>
  </message>
  <message>
   <source>Hours of interruptions beyond the excess limit</source>
   <translation>Horas de interrupção além do limite de excesso</translation>
  </message>
  <message>
   <source>Interruptions per customer interrupted</source>
   <translation>Interrupções por consumidor interrompido</translation>
  </message>
  <message>
   <source>Hours per customer interrupted</source>
   <translation>Horas por consumidor interrompido</translation>
  </message>
  <message>
   <source>Share of customers interrupted more than n times in a year</source>
   <translation>Fração dos consumidores interrompidos mais de n vezes no ano</translation>
  </message>
  <message>
   <source>Expected payments for targets exceeded</source>
   <translation>Pagamentos esperados por metas ultrapassadas</translation>
  </message>
  <message>
   <source>What interruptions cost customers a year</source>
   <translation>O que as interrupções custam aos consumidores por ano</translation>
  </message>
 </context>
 <context>
  <name>views/indices</name>
  <message>
   <source>no supply</source>
   <translation>sem suprimento</translation>
  </message>
  <message>
   <source>{title} by load point</source>
   <translation>{title} por ponto de carga</translation>
  </message>
  <message>
   <source>{title} of every load point, the worst first</source>
   <translation>{title} de cada ponto de carga, do pior ao melhor</translation>
  </message>
  <message>
   <source>What interrupts {subject}</source>
   <translation>O que interrompe {subject}</translation>
  </message>
  <message>
   <source>{title} at the {most} worst of {count} load points</source>
   <translation>{title} nos {most} piores de {count} pontos de carga</translation>
  </message>
  <message>
   <source>Load points (%)</source>
   <translation>Pontos de carga (%)</translation>
  </message>
  <message>
   <source>feeder {feeder}</source>
   <translation>o alimentador {feeder}</translation>
  </message>
  <message>
   <source>Component</source>
   <translation>Componente</translation>
  </message>
  <message>
   <source>Share of {title}</source>
   <translation>Fração de {title}</translation>
  </message>
  <message>
   <source>Over by</source>
   <translation>Excesso de</translation>
  </message>
  <message>
   <source>Remedy</source>
   <translation>Solução</translation>
  </message>
 </context>
 <context>
  <name>views/islands</name>
  <message>
   <source>Survival at the separation, by generation available in MW: ✓ whole, the share shed, or ✕ lost</source>
   <translation>Sobrevivência na separação, por geração disponível em MW: ✓ inteira, a fração cortada ou ✕ perdida</translation>
  </message>
  <message>
   <source>Islandings</source>
   <translation>Ilhamentos</translation>
  </message>
  <message>
   <source>Total</source>
   <translation>Total</translation>
  </message>
  <message>
   <source>Partial</source>
   <translation>Parcial</translation>
  </message>
  <message>
   <source>Overall</source>
   <translation>Global</translation>
  </message>
  <message>
   <source>Separation</source>
   <translation>Separação</translation>
  </message>
  <message>
   <source>Survival by fault</source>
   <translation>Sobrevivência por falta</translation>
  </message>
  <message>
   <source>Survival by load point</source>
   <translation>Sobrevivência por ponto de carga</translation>
  </message>
  <message>
   <source>Island states</source>
   <translation>Estados das ilhas</translation>
  </message>
  <message>
   <source>System ({title})</source>
   <translation>Sistema ({title})</translation>
  </message>
  <message>
   <source>{heading} by islanding level</source>
   <translation>{heading} por nível de ilhamento</translation>
  </message>
  <message>
   <source>How often it is cut loose in an island</source>
   <translation>Com que frequência fica em uma ilha</translation>
  </message>
  <message>
   <source>Islandings in which no load is lost</source>
   <translation>Ilhamentos sem perda de carga</translation>
  </message>
  <message>
   <source>Islandings in which part of the load is lost</source>
   <translation>Ilhamentos com perda de parte da carga</translation>
  </message>
  <message>
   <source>Total and partial together</source>
   <translation>Total e parcial somados</translation>
  </message>
  <message>
   <source>Islandings in which some load comes through the separation itself</source>
   <translation>Ilhamentos em que alguma carga sobrevive à própria separação</translation>
  </message>
  <message>
   <source>Level</source>
   <translation>Patamar</translation>
  </message>
  <message>
   <source>Generation</source>
   <translation>Geração</translation>
  </message>
  <message>
   <source>Shed</source>
   <translation>Cortado</translation>
  </message>
  <message>
   <source>A level is a share of the year's hours with like load and weather.</source>
   <translation>Um patamar é uma parcela das horas do ano com carga e clima parecidos.</translation>
  </message>
  <message>
   <source>A square is empty where that generation never comes at that level.</source>
   <translation>Um quadrado fica vazio onde essa geração nunca ocorre nesse patamar.</translation>
  </message>
  <message>
   <source>{faults} faults</source>
   <translation>{faults} faltas</translation>
  </message>
  <message>
   <source>Tripped</source>
   <translation>Desligadas</translation>
  </message>
  <message>
   <source>Reason</source>
   <translation>Motivo</translation>
  </message>
  <message>
   <source>band {row}</source>
   <translation>faixa {row}</translation>
  </message>
  <message>
   <source>Hours with like load and weather, and their share of the year</source>
   <translation>Horas com carga e clima parecidos, e sua parcela do ano</translation>
  </message>
  <message>
   <source>The island's load in MW</source>
   <translation>A carga da ilha em MW</translation>
  </message>
  <message>
   <source>About this generation available, in MW</source>
   <translation>Aproximadamente esta geração disponível, em MW</translation>
  </message>
  <message>
   <source>The generation available, in MW</source>
   <translation>A geração disponível, em MW</translation>
  </message>
 </context>
 <context>
  <name>views/method_comparison</name>
  <message>
   <source>The system by each method</source>
   <translation>O sistema por cada método</translation>
  </message>
  <message>
   <source>Does not apply: it needs a radial network.</source>
   <translation>Não se aplica: exige uma rede radial.</translation>
  </message>
  <message>
   <source>Does not apply. {finding}</source>
   <translation>Não se aplica. {finding}</translation>
  </message>
  <message>
   <source>What each method assumes</source>
   <translation>O que cada método supõe</translation>
  </message>
  <message>
   <source>{heading} by each method</source>
   <translation>{heading} por cada método</translation>
  </message>
  <message>
   <source> Monte Carlo</source>
   <translation> Monte Carlo</translation>
  </message>
  <message>
   <source>Half the 95 % interval</source>
   <translation>Metade do intervalo de 95 %</translation>
  </message>
 </context>
 <context>
  <name>views/microgrids</name>
  <message>
   <source>With limits</source>
   <translation>Com limites</translation>
  </message>
  <message>
   <source>Without limits</source>
   <translation>Sem limites</translation>
  </message>
  <message>
   <source>Yearly {heading} of {scope_text}</source>
   <translation>{heading} anual: {scope_text}</translation>
  </message>
  <message>
   <source>Yearly {title} of {microgrid}: quartiles, 5 and 95 %, and the mean as a dot</source>
   <translation>{title} anual de {microgrid}: quartis, 5 e 95 %, e a média como um ponto</translation>
  </message>
  <message>
   <source>How often islanding succeeds</source>
   <translation>Com que frequência o ilhamento dá certo</translation>
  </message>
  <message>
   <source>Why islands lose load</source>
   <translation>Por que as ilhas perdem carga</translation>
  </message>
  <message>
   <source>Droop set points of {name}</source>
   <translation>Ajustes de estatismo de {name}</translation>
  </message>
  <message>
   <source>{name} at {name2}: </source>
   <translation>{name} em {name2}: </translation>
  </message>
  <message>
   <source>Distance from the point of coupling (km)</source>
   <translation>Distância do ponto de acoplamento (km)</translation>
  </message>
  <message>
   <source>With and without the limits</source>
   <translation>Com e sem os limites</translation>
  </message>
  <message>
   <source>Islandings (%)</source>
   <translation>Ilhamentos (%)</translation>
  </message>
  <message>
   <source>Cluster</source>
   <translation>Grupo</translation>
  </message>
  <message>
   <source>Supply</source>
   <translation>Suprimento</translation>
  </message>
  <message>
   <source>Chance</source>
   <translation>Probab.</translation>
  </message>
  <message>
   <source>Low</source>
   <translation>Mínima</translation>
  </message>
  <message>
   <source>Chief reason</source>
   <translation>Motivo principal</translation>
  </message>
  <message>
   <source>The generation available</source>
   <translation>A geração disponível</translation>
  </message>
  <message>
   <source>Units out of service</source>
   <translation>Unidades fora de serviço</translation>
  </message>
  <message>
   <source>The lowest voltage</source>
   <translation>A menor tensão</translation>
  </message>
  <message>
   <source>Rise</source>
   <translation>Aumento</translation>
  </message>
  <message>
   <source>Mean</source>
   <translation>Média</translation>
  </message>
  <message>
   <source>Deviation</source>
   <translation>Desvio</translation>
  </message>
  <message>
   <source>Median</source>
   <translation>Mediana</translation>
  </message>
  <message>
   <source>The least that its batteries last</source>
   <translation>O mínimo que suas baterias duram</translation>
  </message>
  <message>
   <source>No limits</source>
   <translation>Sem limites</translation>
  </message>
  <message>
   <source>{title} with ideal islands and any transfer</source>
   <translation>{title} com ilhas ideais e transferência ilimitada</translation>
  </message>
  <message>
   <source>Whole</source>
   <translation>Inteira</translation>
  </message>
  <message>
   <source>Partly</source>
   <translation>Em parte</translation>
  </message>
  <message>
   <source>Lost</source>
   <translation>Perdida</translation>
  </message>
  <message>
   <source>feasible</source>
   <translation>viável</translation>
  </message>
  <message>
   <source>survives</source>
   <translation>sobrevive</translation>
  </message>
 </context>
 <context>
  <name>views/money</name>
  <message>
   <source>In Canadian dollars of 1987. Set the damage factor to convert them to your currency and year.</source>
   <translation>Em dólares canadenses de 1987. Defina o fator de dano para convertê-los para a sua moeda e o seu ano.</translation>
  </message>
  <message>
   <source>{amount} Canadian dollars of 1987</source>
   <translation>{amount} dólares canadenses de 1987</translation>
  </message>
  <message>
   <source>1987 C$/yr</source>
   <translation>C$ de 1987/ano</translation>
  </message>
  <message>
   <source>interruption costs in Canadian dollars of 1987, taken one for one as {currency}</source>
   <translation>custos de interrupção em dólares canadenses de 1987, tomados um por um como {currency}</translation>
  </message>
  <message>
   <source>placeholder prices</source>
   <translation>preços provisórios</translation>
  </message>
  <message>
   <source>That sum is only indicative: it rests on {grounds}.</source>
   <translation>Esse valor é apenas indicativo: baseia-se em {grounds}.</translation>
  </message>
  <message>
   <source>It leaves out some costs or gains; the findings say which.</source>
   <translation>Ele omite alguns custos ou ganhos; as observações dizem quais.</translation>
  </message>
  <message>
   <source>, and on </source>
   <translation>, e em </translation>
  </message>
 </context>
 <context>
  <name>views/outline/texts</name>
  <message>
   <source>a dead part</source>
   <translation>uma parte desenergizada</translation>
  </message>
  <message>
   <source>section {name} of feeder {feeder}</source>
   <translation>o trecho {name} do alimentador {feeder}</translation>
  </message>
  <message>
   <source>further source</source>
   <translation>outra fonte</translation>
  </message>
  <message>
   <source>leads nowhere</source>
   <translation>sem destino</translation>
  </message>
  <message>
   <source>to {places}</source>
   <translation>para {places}</translation>
  </message>
  <message>
   <source>loop to {places}</source>
   <translation>anel com {places}</translation>
  </message>
  <message>
   <source>Length: {length}</source>
   <translation>Comprimento: {length}</translation>
  </message>
  <message>
   <source>Customers: {count}</source>
   <translation>Consumidores: {count}</translation>
  </message>
  <message>
   <source>Section</source>
   <translation>Trecho</translation>
  </message>
  <message>
   <source>Headed by</source>
   <translation>Começa em</translation>
  </message>
  <message>
   <source>With those beyond</source>
   <translation>Com os a jusante</translation>
  </message>
  <message>
   <source>within the section</source>
   <translation>no próprio trecho</translation>
  </message>
  <message>
   <source>loop in the section</source>
   <translation>anel no trecho</translation>
  </message>
  <message>
   <source>With all beyond it: {figures}</source>
   <translation>Com tudo a jusante: {figures}</translation>
  </message>
  <message>
   <source>Its faults cause {share} of {index}: {hours}</source>
   <translation>Suas faltas causam {share} do {index}: {hours}</translation>
  </message>
  <message>
   <source>Fused transformers: {count}</source>
   <translation>Transformadores com fusível: {count}</translation>
  </message>
  <message>
   <source>On a closed loop</source>
   <translation>Em um anel fechado</translation>
  </message>
  <message>
   <source>%: share of {index} ({hours}) caused by faults there</source>
   <translation>%: parcela do {index} ({hours}) causada por faltas no trecho</translation>
  </message>
  <message>
   <source>{share} comes from faults elsewhere</source>
   <translation>{share} vem de faltas em outras partes</translation>
  </message>
  <message>
   <source>+n: sections folded into these totals</source>
   <translation>+n: trechos recolhidos nestes totais</translation>
  </message>
  <message>
   <source>The others ({count})</source>
   <translation>Os demais ({count})</translation>
  </message>
  <message>
   <source>Faults elsewhere</source>
   <translation>Faltas em outras partes</translation>
  </message>
  <message>
   <source>by the analytic method</source>
   <translation>pelo método analítico</translation>
  </message>
  <message>
   <source>Shares of {index} need a study of this network</source>
   <translation>As parcelas do {index} exigem um estudo desta rede</translation>
  </message>
 </context>
 <context>
  <name>views/placement</name>
  <message>
   <source>every set tried</source>
   <translation>busca exaustiva</translation>
  </message>
  <message>
   <source>greedy with swaps</source>
   <translation>gulosa com trocas</translation>
  </message>
  <message>
   <source>With {count} more, {title} falls from {value} to {value2} {unit} ({searches}).</source>
   <translation>Com mais {count}, {title} cai de {value} para {value2} {unit} ({searches}).</translation>
  </message>
  <message>
   <source>No device within these limits lowers {title}.</source>
   <translation>Nenhum dispositivo dentro destes limites reduz {title}.</translation>
  </message>
  <message>
   <source>The best places for each number of devices</source>
   <translation>Os melhores locais para cada número de dispositivos</translation>
  </message>
  <message>
   <source>Benefit against money spent</source>
   <translation>Benefício em função do gasto</translation>
  </message>
  <message>
   <source>{title} saved ({unit})</source>
   <translation>Redução de {title} ({unit})</translation>
  </message>
  <message>
   <source>Spent</source>
   <translation>Gasto</translation>
  </message>
  <message>
   <source>Search</source>
   <translation>Busca</translation>
  </message>
  <message>
   <source>Places</source>
   <translation>Locais</translation>
  </message>
  <message>
   <source>Spent ({currency})</source>
   <translation>Gasto ({currency})</translation>
  </message>
  <message>
   <source>Total cost</source>
   <translation>Custo total</translation>
  </message>
  <message>
   <source>Of interruptions and new devices</source>
   <translation>Das interrupções e dos novos dispositivos</translation>
  </message>
  <message>
   <source>Each is a line, and the bus at that end.</source>
   <translation>Cada um é uma linha e a barra dessa extremidade.</translation>
  </message>
  <message>
   <source>Benefit</source>
   <translation>Benefício</translation>
  </message>
 </context>
 <context>
  <name>views/plan_texts</name>
  <message>
   <source>{title} falls by {share:.0f} %, from {before} to {after} {unit}.</source>
   <translation>{title} cai {share:.0f} %, de {before} para {after} {unit}.</translation>
  </message>
  <message>
   <source>Invest nothing: no move within these limits lowers {title}.</source>
   <translation>Não invista: nenhuma ação dentro destes limites reduz {title}.</translation>
  </message>
  <message>
   <source>At no cost: {changes}.</source>
   <translation>Sem custo: {changes}.</translation>
  </message>
  <message>
   <source>No cheaper plan was found that meets the target.</source>
   <translation>Não foi encontrado um plano mais barato que cumpra a meta.</translation>
  </message>
  <message>
   <source>That misses the target.</source>
   <translation>Isso não cumpre a meta.</translation>
  </message>
  <message>
   <source>A smaller plan pays better: {changes}, for {investment}, gives {share:.0f} % of that gain, and over {years} years saves {money} more than it costs.</source>
   <translation>Um plano menor compensa mais: {changes}, por {investment}, dá {share:.0f} % desse ganho e, em {years} anos, economiza {money} a mais do que custa.</translation>
  </message>
  <message>
   <source>Energy not supplied goes from {before} to {after} a year, and upkeep changes by {upkeep} a year.</source>
   <translation>A energia não suprida passa de {before} para {after} por ano, e o custeio varia {upkeep} por ano.</translation>
  </message>
  <message>
   <source>Each point's figures are from a whole study by the analytic method, with the project's settings.</source>
   <translation>Os números de cada ponto vêm de um estudo completo pelo método analítico, com as configurações do projeto.</translation>
  </message>
  <message>
   <source>Excess over targets</source>
   <translation>Excesso sobre as metas</translation>
  </message>
  <message>
   <source>This is in addition to alternative {name}.</source>
   <translation>Isso se soma à alternativa {name}.</translation>
  </message>
  <message>
   <source>Invest nothing: the target is met already.</source>
   <translation>Não invista: a meta já é cumprida.</translation>
  </message>
  <message>
   <source>Invest nothing, unless a target demands it: no plan that was found saves more than it costs.</source>
   <translation>Não invista, a menos que uma meta o exija: nenhum plano encontrado economiza mais do que custa.</translation>
  </message>
  <message>
   <source>The budget buys {changes}, for {money}.</source>
   <translation>O orçamento compra {changes}, por {money}.</translation>
  </message>
  <message>
   <source>Invest {money} in {changes}.</source>
   <translation>Invista {money} em {changes}.</translation>
  </message>
  <message>
   <source>No plan that was found pays for itself in interruption costs saved.</source>
   <translation>Nenhum plano encontrado se paga com os custos de interrupção evitados.</translation>
  </message>
  <message>
   <source>Spend the whole {investment} only if lowering {title} from {before} to {after} {unit} is worth {money} to you, beyond what it saves customers.</source>
   <translation>Gaste o total de {investment} só se reduzir {title} de {before} para {after} {unit} valer {money} para você, além do que poupa aos consumidores.</translation>
  </message>
  <message>
   <source>The average customer goes from {saifi} to {saifi2} interruptions a year ({title}), and from {hours} to {hours2} hours ({title2}).</source>
   <translation>O consumidor médio passa de {saifi} para {saifi2} interrupções por ano ({title}), e de {hours} para {hours2} horas ({title2}).</translation>
  </message>
  <message>
   <source>Every affordable mix of up to {most} of the {candidates} candidate moves was tried ({mixes} in all), so each point is the best there is.</source>
   <translation>Foram testadas todas as combinações de até {most} das {candidates} ações candidatas que cabem no orçamento ({mixes} no total), então cada ponto é o melhor possível.</translation>
  </message>
  <message>
   <source>{mixes} mixes of {candidates} candidate moves were tried, by adding what gains most for its price, alone or with the moves that it needs, and then exchanging moves. A better mix may exist.</source>
   <translation>Foram testadas {mixes} combinações de {candidates} ações candidatas, somando a que mais rende pelo preço, sozinha ou com as ações de que precisa, e depois trocando ações. Pode haver uma combinação melhor.</translation>
  </message>
  <message>
   <source>New devices were tried only next to forks, loads and other devices.</source>
   <translation>Novos dispositivos só foram testados junto a derivações, cargas e outros dispositivos.</translation>
  </message>
  <message>
   <source>A simpler estimate chose which mixes to study.</source>
   <translation>Uma estimativa mais simples escolheu quais combinações estudar.</translation>
  </message>
  <message>
   <source>With failure rates halved or doubled, {moved} of the {count} steps change rank by gain for money.</source>
   <translation>Com metade ou o dobro das taxas de falha, {moved} das {count} etapas mudam de posição em ganho por custo.</translation>
  </message>
  <message>
   <source>The recommendation is the same at half and at twice the failure rates.</source>
   <translation>A recomendação é a mesma com metade e com o dobro das taxas de falha.</translation>
  </message>
  <message>
   <source>Of the plans found, that of {half} would be recommended at half the failure rates, and that of {double} at twice.</source>
   <translation>Dos planos encontrados, o de {half} seria o recomendado com metade das taxas de falha, e o de {double} com o dobro.</translation>
  </message>
  <message>
   <source>At twice the rates, none of them meets the target.</source>
   <translation>Com o dobro das taxas, nenhum deles cumpre a meta.</translation>
  </message>
  <message>
   <source>The sum of each index's excess over its limit</source>
   <translation>A soma do excesso de cada índice sobre o seu limite</translation>
  </message>
  <message>
   <source>Over {years} years it saves {money} more than it costs.</source>
   <translation>Em {years} anos, economiza {money} a mais do que custa.</translation>
  </message>
  <message>
   <source>Over {years} years it costs {money} more than it saves.</source>
   <translation>Em {years} anos, custa {money} a mais do que economiza.</translation>
  </message>
  <message>
   <source>Every affordable mix of up to {most} moves was among them.</source>
   <translation>Entre elas estavam todas as combinações de até {most} ações que cabem no orçamento.</translation>
  </message>
  <message>
   <source>With failure rates halved or doubled, the steps rank the same by gain for money.</source>
   <translation>Com metade ou o dobro das taxas de falha, as etapas mantêm a ordem em ganho por custo.</translation>
  </message>
 </context>
 <context>
  <name>views/plans</name>
  <message>
   <source>The best plan for each sum</source>
   <translation>O melhor plano para cada valor</translation>
  </message>
  <message>
   <source>New settings, as GridRel suggests them</source>
   <translation>Novos ajustes, como o GridRel os sugere</translation>
  </message>
  <message>
   <source>With other failure rates</source>
   <translation>Com outras taxas de falha</translation>
  </message>
  <message>
   <source>Savings less costs over the horizon</source>
   <translation>Economias menos custos no horizonte</translation>
  </message>
  <message>
   <source>Point</source>
   <translation>Ponto</translation>
  </message>
  <message>
   <source>Year</source>
   <translation>Ano</translation>
  </message>
  <message>
   <source>So far</source>
   <translation>Acumulado</translation>
  </message>
  <message>
   <source>Work</source>
   <translation>Obra</translation>
  </message>
  <message>
   <source>Failure rates</source>
   <translation>Taxas de falha</translation>
  </message>
  <message>
   <source>Place</source>
   <translation>Local</translation>
  </message>
  <message>
   <source>Moves joined by + pay only together.</source>
   <translation>Ações unidas por + só compensam juntas.</translation>
  </message>
  <message>
   <source>{title} today</source>
   <translation>{title} hoje</translation>
  </message>
  <message>
   <source>With the plan</source>
   <translation>Com o plano</translation>
  </message>
  <message>
   <source>Best investment</source>
   <translation>Melhor investimento</translation>
  </message>
 </context>
 <context>
  <name>views/power_flow</name>
  <message>
   <source>Sources give {supplied} kW</source>
   <translation>As fontes fornecem {supplied} kW</translation>
  </message>
  <message>
   <source>{giving} and {lost} kW is lost. The lowest voltage is {lowest:.4f} pu, at bus {bus}.</source>
   <translation>{giving} e as perdas são de {lost} kW. A menor tensão é {lowest:.4f} pu, na barra {bus}.</translation>
  </message>
  <message>
   <source>Generators give {supplied} kW</source>
   <translation>Os geradores fornecem {supplied} kW</translation>
  </message>
  <message>
   <source>Buses, lowest voltage first</source>
   <translation>Barras, da menor tensão à maior</translation>
  </message>
  <message>
   <source>Branches, most loaded first</source>
   <translation>Ramos, do mais carregado ao menos</translation>
  </message>
  <message>
   <source>Voltage profile</source>
   <translation>Perfil de tensão</translation>
  </message>
  <message>
   <source>Distance from the {text} (km)</source>
   <translation>Distância da {text} (km)</translation>
  </message>
  <message>
   <source>Angle</source>
   <translation>Ângulo</translation>
  </message>
  <message>
   <source>Nominal</source>
   <translation>Nominal</translation>
  </message>
  <message>
   <source>On droop, generators give {supplied} kW</source>
   <translation>Com estatismo, os geradores fornecem {supplied} kW</translation>
  </message>
  <message>
   <source>Losses</source>
   <translation>Perdas</translation>
  </message>
  <message>
   <source> at {frequency_hz:.3f} Hz,</source>
   <translation> a {frequency_hz:.3f} Hz,</translation>
  </message>
  <message>
   <source>source</source>
   <translation>fonte</translation>
  </message>
  <message>
   <source>largest plant</source>
   <translation>maior usina</translation>
  </message>
 </context>
 <context>
  <name>views/records</name>
  <message>
   <source>Skill says whether the model knows which places are worse: 1 is perfect, 0 is no better than giving every load point its feeder's mean, and below 0 is worse than that.</source>
   <translation>O acerto diz se o modelo sabe quais locais são piores: 1 é perfeito, 0 não é melhor do que dar a cada ponto de carga a média de seu alimentador, e abaixo de 0 é pior do que isso.</translation>
  </message>
  <message>
   <source>Within feeders, calibrated and recorded FIC have a correlation of {pearson} over {count} load points, and a skill of {skill}.</source>
   <translation>Dentro dos alimentadores, o FIC calibrado e o apurado têm correlação de {pearson} em {count} pontos de carga, e acerto de {skill}.</translation>
  </message>
  <message>
   <source>On held-out months the skill is {by_zone} by zone, and {by_feeder} with one factor for each feeder.</source>
   <translation>Nos meses de teste, o acerto é de {by_zone} por zona e de {by_feeder} com um fator por alimentador.</translation>
  </message>
  <message>
   <source>The year that was fitted</source>
   <translation>O ano do ajuste</translation>
  </message>
  <message>
   <source>Agreement with the recorded FIC</source>
   <translation>Concordância com o FIC apurado</translation>
  </message>
  <message>
   <source>Modelled against recorded FIC</source>
   <translation>FIC do modelo × apurado</translation>
  </message>
  <message>
   <source>Rates by zone</source>
   <translation>Taxas por zona</translation>
  </message>
  <message>
   <source>Modelled against recorded FIC (correlation {pearson})</source>
   <translation>FIC do modelo × apurado (correlação de {pearson})</translation>
  </message>
  <message>
   <source>Recorded FIC (/yr)</source>
   <translation>FIC apurado (/ano)</translation>
  </message>
  <message>
   <source>Calibrated FIC (/yr)</source>
   <translation>FIC calibrado (/ano)</translation>
  </message>
  <message>
   <source> The zones were fitted to these same records, so that is no test.</source>
   <translation> As zonas foram ajustadas a estes mesmos valores, logo isso não é um teste.</translation>
  </message>
  <message>
   <source> So the model matches feeders, but not the places within them.</source>
   <translation> Logo, o modelo reproduz os alimentadores, mas não os locais dentro deles.</translation>
  </message>
  <message>
   <source>Held-out months, by feeder</source>
   <translation>Meses de teste, por alimentador</translation>
  </message>
  <message>
   <source>Held-out months, by zone</source>
   <translation>Meses de teste, por zona</translation>
  </message>
  <message>
   <source>Judged on</source>
   <translation>Avaliado em</translation>
  </message>
  <message>
   <source>Calibrated FIC</source>
   <translation>FIC calibrado</translation>
  </message>
  <message>
   <source>/km/yr</source>
   <translation>/km/ano</translation>
  </message>
  <message>
   <source>Skill</source>
   <translation>Acerto</translation>
  </message>
  <message>
   <source>Equal</source>
   <translation>Iguais</translation>
  </message>
 </context>
 <context>
  <name>views/resilience</name>
  <message>
   <source>90 % are restored once no more than a tenth of that storm's peak of interrupted customers remain without supply, for good. Times count from the storm's start.</source>
   <translation>90 % estão restabelecidos quando, em definitivo, resta sem energia no máximo um décimo do pico de consumidores interrompidos naquela tempestade. Os tempos contam do início da tempestade.</translation>
  </message>
  <message>
   <source>Lines are means. At each hour, 8 storms in 10 lie within the band.</source>
   <translation>As curvas são médias. A cada hora, 8 em 10 tempestades ficam dentro da faixa.</translation>
  </message>
  <message>
   <source>For {length_h:g} h, exposed lines fail at {severity:g} times their yearly mean rate: {faults} faults in the base, on average. Simulated {storms} times, each from a random hour of the year.</source>
   <translation>Por {length_h:g} h, as linhas expostas falham a {severity:g} vezes sua taxa média anual: {faults} faltas na base, em média. Simulada {storms} vezes, cada uma a partir de uma hora sorteada do ano.</translation>
  </message>
  <message>
   <source>Crews work from the first fault on, with no time for travel or rest. Repair times are {law}, and those of exposed lines are {factor:g} times as long as usual.</source>
   <translation>As equipes trabalham desde a primeira falta, sem tempo de deslocamento nem de descanso. Os tempos de reparo têm distribuição {law}, e os das linhas expostas são {factor:g} vezes os habituais.</translation>
  </message>
  <message>
   <source>The storm brings {count} more than the number of crews shown.</source>
   <translation>A tempestade traz mais {count} além do número de equipes mostrado.</translation>
  </message>
  <message>
   <source>Hours dark in one storm, for the average customer of each microgrid</source>
   <translation>Horas sem energia em uma tempestade, para o consumidor médio de cada microrrede</translation>
  </message>
  <message>
   <source>{alternative}, {crews}: 8 storms in 10 lose {least} to {most} customer-hours, and have 90 % back in {soonest} to {latest} h.</source>
   <translation>{alternative}, {crews}: 8 em 10 tempestades perdem de {least} a {most} consumidores-hora, e têm 90 % de volta em {soonest} a {latest} h.</translation>
  </message>
  <message>
   <source>Restoration with {crews}; the band is for {name}</source>
   <translation>Restabelecimento com {crews}; faixa de {name}</translation>
  </message>
  <message>
   <source>Restoration of {name}; the band is for {crews}</source>
   <translation>Restabelecimento de {name}; faixa de {crews}</translation>
  </message>
  <message>
   <source>Damaged together at hour 0: {lines}. Simulated {storms} times, each at a random hour of the year.</source>
   <translation>Danificadas juntas na hora 0: {lines}. Simulado {storms} vezes, cada uma numa hora sorteada do ano.</translation>
  </message>
  <message>
   <source>1 crew</source>
   <translation>1 equipe</translation>
  </message>
  <message>
   <source>{count} crews</source>
   <translation>{count} equipes</translation>
  </message>
  <message>
   <source>cust·h</source>
   <translation>cons·h</translation>
  </message>
  <message>
   <source>Half the 95 % confidence interval of the mean to the left.</source>
   <translation>Metade do intervalo de confiança de 95 % da média à esquerda.</translation>
  </message>
  <message>
   <source>Means over the storms</source>
   <translation>Médias das tempestades</translation>
  </message>
  <message>
   <source>From storm to storm: one in ten is below P10, and one in ten above P90</source>
   <translation>De uma tempestade a outra: uma em dez fica abaixo de P10, e uma em dez acima de P90</translation>
  </message>
  <message>
   <source>Mean time dark in each microgrid: {hours}.</source>
   <translation>Tempo médio sem energia em cada microrrede: {hours}.</translation>
  </message>
  <message>
   <source>Hours from the storm's start</source>
   <translation>Horas desde o início da tempestade</translation>
  </message>
  <message>
   <source>Customers supplied (%)</source>
   <translation>Consumidores atendidos (%)</translation>
  </message>
  <message>
   <source>90 % back</source>
   <translation>90 % de volta</translation>
  </message>
  <message>
   <source>All back</source>
   <translation>Todos</translation>
  </message>
  <message>
   <source>Peak</source>
   <translation>Pico</translation>
  </message>
  <message>
   <source>Energy</source>
   <translation>Energia</translation>
  </message>
  <message>
   <source>In customer-hours, from the base with the same crews.</source>
   <translation>Em consumidores-hora, em relação à base com as mesmas equipes.</translation>
  </message>
  <message>
   <source>Customer-hours without supply in one storm.</source>
   <translation>Consumidores-hora sem energia numa tempestade.</translation>
  </message>
  <message>
   <source>From the storm's start until the last customer has supply.</source>
   <translation>Do início da tempestade até o último consumidor ter energia.</translation>
  </message>
  <message>
   <source>The most customers without supply at once.</source>
   <translation>O máximo de consumidores sem energia ao mesmo tempo.</translation>
  </message>
  <message>
   <source>Those that need a repair.</source>
   <translation>As que exigem reparo.</translation>
  </message>
  <message>
   <source>Energy not supplied in one storm.</source>
   <translation>Energia não suprida numa tempestade.</translation>
  </message>
 </context>
 <context>
  <name>views/section_ranking</name>
  <message>
   <source>Interrupts</source>
   <translation>Interrompe</translation>
  </message>
  <message>
   <source>customers</source>
   <translation>consumidores</translation>
  </message>
  <message>
   <source>Feeds</source>
   <translation>Alimenta</translation>
  </message>
  <message>
   <source>When the nearest protective device above it trips</source>
   <translation>Quando atua o dispositivo de proteção mais próximo a montante</translation>
  </message>
  <message>
   <source>Its own, and all those beyond it</source>
   <translation>Os seus e todos os que estão a jusante</translation>
  </message>
 </context>
 <context>
  <name>views/security</name>
  <message>
   <source>Branch outages</source>
   <translation>Saídas de ramos</translation>
  </message>
  <message>
   <source>Unit outages</source>
   <translation>Saídas de unidades</translation>
  </message>
  <message>
   <source>Own contingencies</source>
   <translation>Próprias</translation>
  </message>
  <message>
   <source>Probability of insecurity {total} (branches {outages}, faults {faults}, units {generation}); of loss of supply {loss_of_supply_probability}.</source>
   <translation>Probabilidade de insegurança {total} (ramos {outages}, faltas {faults}, unidades {generation}); de perda de suprimento {loss_of_supply_probability}.</translation>
  </message>
  <message>
   <source>cuts off {cut_off_buses}</source>
   <translation>isola {cut_off_buses}</translation>
  </message>
  <message>
   <source>{shortfall_kw} MW short</source>
   <translation>faltam {shortfall_kw} MW</translation>
  </message>
  <message>
   <source>supplied</source>
   <translation>suprida</translation>
  </message>
  <message>
   <source>no outage</source>
   <translation>nenhuma saída</translation>
  </message>
  <message>
   <source>Probabilities over time, starting from {start}</source>
   <translation>Probabilidades no tempo, a partir de {start}</translation>
  </message>
  <message>
   <source>Time (h)</source>
   <translation>Tempo (h)</translation>
  </message>
  <message>
   <source>Risk</source>
   <translation>Risco</translation>
  </message>
  <message>
   <source>Speed</source>
   <translation>Velocidade</translation>
  </message>
  <message>
   <source>Critical</source>
   <translation>Crítico</translation>
  </message>
  <message>
   <source>secure</source>
   <translation>seguro</translation>
  </message>
  <message>
   <source>insecure: {reasons}</source>
   <translation>inseguro: {reasons}</translation>
  </message>
  <message>
   <source>Time (s)</source>
   <translation>Tempo (s)</translation>
  </message>
  <message>
   <source>Rotor angles from the largest machine: {name}</source>
   <translation>Ângulos dos rotores em relação à maior máquina: {name}</translation>
  </message>
  <message>
   <source>Angle (°)</source>
   <translation>Ângulo (°)</translation>
  </message>
  <message>
   <source>Frequency deviation: {name}</source>
   <translation>Desvio de frequência: {name}</translation>
  </message>
  <message>
   <source>Speed (rad/s)</source>
   <translation>Velocidade (rad/s)</translation>
  </message>
  <message>
   <source>Insecure</source>
   <translation>Inseguro</translation>
  </message>
  <message>
   <source>Loss of supply</source>
   <translation>Perda de suprimento</translation>
  </message>
  <message>
   <source>What this state adds to the LOLE.</source>
   <translation>O que este estado acrescenta à LOLE.</translation>
  </message>
  <message>
   <source>The largest angle between two rotors.</source>
   <translation>O maior ângulo entre dois rotores.</translation>
  </message>
  <message>
   <source>Of the centre of inertia. Its limit applies where generation is lost or load steps.</source>
   <translation>Do centro de inércia. Seu limite vale quando há perda de geração ou degrau de carga.</translation>
  </message>
  <message>
   <source>The longest fault that keeps the machines in step; – if over 1 s.</source>
   <translation>A falta mais longa que mantém as máquinas em sincronismo; – se passar de 1 s.</translation>
  </message>
  <message>
   <source>Contingency</source>
   <translation>Contingência</translation>
  </message>
  <message>
   <source>Verdict</source>
   <translation>Decisão</translation>
  </message>
 </context>
 <context>
  <name>views/sensitivity</name>
  <message>
   <source>Survive</source>
   <translation>Sobrevivem</translation>
  </message>
  <message>
   <source>Survive whole</source>
   <translation>Inteiras</translation>
  </message>
  <message>
   <source>What {title} depends on</source>
   <translation>De que depende {title}</translation>
  </message>
  <message>
   <source>Input</source>
   <translation>Dado</translation>
  </message>
  <message>
   <source>Factor</source>
   <translation>Fator</translation>
  </message>
  <message>
   <source>Factor: {title}</source>
   <translation>Fator: {title}</translation>
  </message>
 </context>
 <context>
  <name>views/simulation</name>
  <message>
   <source>{years} years simulated</source>
   <translation>{years} anos simulados</translation>
  </message>
  <message>
   <source>Compensation is by PRODIST's monthly rule, from secondary sources, with DEC band {dec} and FEC band {fec} or your own limits.</source>
   <translation>A compensação segue a regra mensal do PRODIST, de fontes secundárias, com as faixas {dec} de DEC e {fec} de FEC ou os seus limites.</translation>
  </message>
  <message>
   <source>Yearly {title} of {load}</source>
   <translation>{title} anual: {load}</translation>
  </message>
  <message>
   <source>{years} states sampled</source>
   <translation>{years} estados amostrados</translation>
  </message>
  <message>
   <source>{done} with seed {seed}</source>
   <translation>{done} com a semente {seed}</translation>
  </message>
  <message>
   <source>Compensation is by PRODIST's rule before 2022, on the load points' yearly targets.</source>
   <translation>A compensação segue a regra do PRODIST anterior a 2022, sobre as metas anuais dos pontos de carga.</translation>
  </message>
  <message>
   <source>Spread of the system and feeders</source>
   <translation>Dispersão do sistema e dos alimentadores</translation>
  </message>
  <message>
   <source>Spread of the load points</source>
   <translation>Dispersão dos pontos de carga</translation>
  </message>
  <message>
   <source>Chance of exceeding each target in a year</source>
   <translation>Probabilidade de ultrapassar cada meta em um ano</translation>
  </message>
  <message>
   <source>Convergence of {title}, with its 95 % interval</source>
   <translation>Convergência de {title}, com seu intervalo de 95 %</translation>
  </message>
  <message>
   <source>Years simulated</source>
   <translation>Anos simulados</translation>
  </message>
  <message>
   <source>Years (%)</source>
   <translation>Anos (%)</translation>
  </message>
  <message>
   <source>more</source>
   <translation>mais</translation>
  </message>
  <message>
   <source>Quartile of the yearly {title}</source>
   <translation>Quartil de {title} anual</translation>
  </message>
 </context>
 <context>
  <name>views/sizing</name>
  <message>
   <source>Add {design} to {name}, for {money}. {title} goes from {before} to {after}.</source>
   <translation>Acrescente {design} a {name}, por {money}. {title} passa de {before} para {after}.</translation>
  </message>
  <message>
   <source>That meets the target of {target}.</source>
   <translation>Isso atinge a meta de {target}.</translation>
  </message>
  <message>
   <source>By {rows} and {columns}</source>
   <translation>Por {rows} e {columns}</translation>
  </message>
  <message>
   <source>{map}: {objective} and investment</source>
   <translation>{map}: {objective} e investimento</translation>
  </message>
  <message>
   <source>The cost is the purchase of new plants at bus {bus}: {prices}. It leaves out fuel, upkeep, replacements, and energy sold or not bought.</source>
   <translation>O custo é a compra de novas usinas na barra {bus}: {prices}. Não inclui combustível, manutenção, reposições, nem energia vendida ou não comprada.</translation>
  </message>
  <message>
   <source>Sun</source>
   <translation>Solar</translation>
  </message>
  <message>
   <source>Storage</source>
   <translation>Armazenamento</translation>
  </message>
  <message>
   <source>Firm</source>
   <translation>Firme</translation>
  </message>
  <message>
   <source>Chance of lasting {hours:g} h</source>
   <translation>Chance de durar {hours:g} h</translation>
  </message>
  <message>
   <source>Add nothing to {name}. {title}: {value}.</source>
   <translation>Não acrescente nada a {name}. {title}: {value}.</translation>
  </message>
  <message>
   <source>No design tried for {name} meets the target of {target}: the best reaches {best}, and a perfect island {perfect}.</source>
   <translation>Nenhuma solução testada para {name} atinge a meta de {target}: a melhor chega a {best}, e uma ilha perfeita a {perfect}.</translation>
  </message>
  <message>
   <source>No target is set, so the knee of the front is aimed at.</source>
   <translation>Não há meta, então se visa o joelho da fronteira.</translation>
  </message>
  <message>
   <source>By the balance of power alone, that meets the target of {target}.</source>
   <translation>Apenas pelo balanço de potência, isso atinge a meta de {target}.</translation>
  </message>
  <message>
   <source>The best design found for each sum</source>
   <translation>A melhor solução encontrada para cada quantia</translation>
  </message>
  <message>
   <source>In the transient simulator</source>
   <translation>No simulador de transitórios</translation>
  </message>
  <message>
   <source>passes</source>
   <translation>passa</translation>
  </message>
  <message>
   <source>fails: {reason}</source>
   <translation>falha: {reason}</translation>
  </message>
  <message>
   <source>Chosen</source>
   <translation>Escolhida</translation>
  </message>
  <message>
   <source>Reliability against money spent</source>
   <translation>Confiabilidade em função do gasto</translation>
  </message>
  <message>
   <source>Round steps up to {largest} were searched, then finer ones, taking it that a smaller design never does better. {estimated} designs were estimated, and the {studied} shown were studied in full by the analytic method.</source>
   <translation>Buscou-se em passos redondos até {largest}, e depois em passos mais finos, supondo que uma solução menor nunca se sai melhor. {estimated} soluções foram estimadas, e as {studied} mostradas foram estudadas por completo pelo método analítico.</translation>
  </message>
  <message>
   <source>Designs simulated: {designs}; the last over {faults} faults and {states} states of load, weather and units. Load that the simulator sheds counts as lost for the whole outage.</source>
   <translation>Soluções simuladas: {designs}; a última em {faults} faltas e {states} estados de carga, clima e unidades. A carga que o simulador corta conta como perdida por toda a interrupção.</translation>
  </message>
  <message>
   <source>Short of the target, this gives most for the money:</source>
   <translation>Aquém da meta, isto é o que mais rende pelo dinheiro:</translation>
  </message>
  <message>
   <source>No design of {name} can meet the target of {target}: even a perfect island leaves {perfect}.</source>
   <translation>Nenhuma solução para {name} pode atingir a meta de {target}: até uma ilha perfeita deixa {perfect}.</translation>
  </message>
  <message>
   <source>No target is set, and no plant within the bounds helps.</source>
   <translation>Não há meta, e nenhuma usina dentro dos limites ajuda.</translation>
  </message>
  <message>
   <source>Today's plants pass the transient simulator.</source>
   <translation>As usinas atuais passam no simulador de transitórios.</translation>
  </message>
  <message>
   <source>With what is lost there, expect {value}.</source>
   <translation>Com o que se perde ali, espere {value}.</translation>
  </message>
  <message>
   <source>Selected</source>
   <translation>Selecionada</translation>
  </message>
  <message>
   <source>The search stopped before it had ruled out every cheaper step.</source>
   <translation>A busca parou antes de descartar todos os passos mais baratos.</translation>
  </message>
  <message>
   <source>A design passes if it meets the target even so.</source>
   <translation>Uma solução passa se mesmo assim atinge a meta.</translation>
  </message>
  <message>
   <source>A design passes if it loses about {share:g} % or less.</source>
   <translation>Uma solução passa se perde cerca de {share:g} % ou menos.</translation>
  </message>
  <message>
   <source>That no load is lost, whenever the outage begins</source>
   <translation>De não perder carga, qualquer que seja o início da interrupção</translation>
  </message>
  <message>
   <source>It passes the transient simulator.</source>
   <translation>Ela passa no simulador de transitórios.</translation>
  </message>
  <message>
   <source>Of what islanding could save, beyond what the balance of power loses</source>
   <translation>Do que o ilhamento poderia poupar, além do que o balanço de potência perde</translation>
  </message>
  <message>
   <source>Front</source>
   <translation>Fronteira</translation>
  </message>
  <message>
   <source>Designs</source>
   <translation>Soluções</translation>
  </message>
  <message>
   <source>It fails in the transient simulator ({reason}), as did every other design tried.</source>
   <translation>Ela falha no simulador de transitórios ({reason}), como todas as outras soluções tentadas.</translation>
  </message>
  <message>
   <source>It is the cheapest found that passes the transient simulator; one for {money} fails ({reason}).</source>
   <translation>É a mais barata encontrada que passa no simulador de transitórios; uma de {money} falha ({reason}).</translation>
  </message>
  <message>
   <source>It is the cheapest found that passes the transient simulator; today's plants fail ({reason}).</source>
   <translation>É a mais barata encontrada que passa no simulador de transitórios; as usinas atuais falham ({reason}).</translation>
  </message>
 </context>
 <context>
  <name>views/time_current/chart</name>
  <message>
   <source>Phase and ground</source>
   <translation>Fase e terra</translation>
  </message>
  <message>
   <source>Phase elements</source>
   <translation>Unidades de fase</translation>
  </message>
  <message>
   <source>Ground elements</source>
   <translation>Unidades de terra</translation>
  </message>
  <message>
   <source>at once</source>
   <translation>instantâneo</translation>
  </message>
  <message>
   <source>within {seconds} s</source>
   <translation>em até {seconds} s</translation>
  </message>
  <message>
   <source>Current (A)</source>
   <translation>Corrente (A)</translation>
  </message>
  <message>
   <source>Current at {kv:g} kV (A)</source>
   <translation>Corrente em {kv:g} kV (A)</translation>
  </message>
  <message>
   <source>plants off {current}</source>
   <translation>sem usinas {current}</translation>
  </message>
  <message>
   <source>Acts after</source>
   <translation>Atua após</translation>
  </message>
  <message>
   <source>Load of {id} {current}</source>
   <translation>Carga de {id} {current}</translation>
  </message>
  <message>
   <source>Through the device, at its own voltage.</source>
   <translation>Pelo dispositivo, na sua própria tensão.</translation>
  </message>
  <message>
   <source>A link from melting to clearing. The first to act is marked.</source>
   <translation>Num elo, da fusão à interrupção. O primeiro a atuar fica marcado.</translation>
  </message>
  <message>
   <source>From the trip until the current stops.</source>
   <translation>Do disparo até a corrente cessar.</translation>
  </message>
  <message>
   <source>never</source>
   <translation>nunca</translation>
  </message>
 </context>
 <context>
  <name>views/time_current/notes</name>
  <message>
   <source>The indices do not follow the curves: the nearest device trips.</source>
   <translation>Os índices não seguem as curvas: atua o dispositivo mais próximo.</translation>
  </message>
  <message>
   <source>No coordinated choice</source>
   <translation>Sem escolha coordenada</translation>
  </message>
  <message>
   <source>New settings, and why</source>
   <translation>Novos ajustes e motivos</translation>
  </message>
  <message>
   <source>Trip by curves</source>
   <translation>Atuar por curvas</translation>
  </message>
  <message>
   <source>The indices by {method} do not follow the curves.</source>
   <translation>Os índices por {method} não seguem as curvas.</translation>
  </message>
  <message>
   <source>Let the curves decide.</source>
   <translation>Deixe as curvas decidirem.</translation>
  </message>
  <message>
   <source>Choose the analytic method.</source>
   <translation>Escolha o método analítico.</translation>
  </message>
 </context>
 <context>
  <name>views/time_current/paths</name>
  <message>
   <source>Faults at bus {id}</source>
   <translation>Faltas na barra {id}</translation>
  </message>
  <message>
   <source>Faults just beyond {id}</source>
   <translation>Faltas logo após {id}</translation>
  </message>
  <message>
   <source>No breaker, recloser or fuse stands between {id} and its source.</source>
   <translation>Não há disjuntor, religador ou fusível entre {id} e sua fonte.</translation>
  </message>
  <message>
   <source>Faults beyond a converter, or at an unknown voltage, have no current to mark.</source>
   <translation>Faltas além de um conversor, ou em tensão desconhecida, não têm corrente a marcar.</translation>
  </message>
  <message>
   <source>{lower} and {upper}</source>
   <translation>{lower} e {upper}</translation>
  </message>
  <message>
   <source>Has to carry {current}</source>
   <translation>Precisa conduzir {current}</translation>
  </message>
  <message>
   <source>{current} through {id}</source>
   <translation>{current} por {id}</translation>
  </message>
  <message>
   <source>Faults in the middle of {id}</source>
   <translation>Faltas no meio de {id}</translation>
  </message>
  <message>
   <source>Faults on the supply side of {id}</source>
   <translation>Faltas no lado da fonte de {id}</translation>
  </message>
  <message>
   <source>No currents are marked. {reason}</source>
   <translation>Nenhuma corrente está marcada. {reason}</translation>
  </message>
  <message>
   <source>{id} has no supply.</source>
   <translation>{id} não tem alimentação.</translation>
  </message>
  <message>
   <source>Select a point that a source feeds.</source>
   <translation>Selecione um ponto alimentado por uma fonte.</translation>
  </message>
  <message>
   <source>Draw one, or select a point further down.</source>
   <translation>Desenhe um, ou selecione um ponto mais a jusante.</translation>
  </message>
  <message>
   <source>Enter any missing voltage.</source>
   <translation>Informe a tensão que faltar.</translation>
  </message>
 </context>
 <context>
  <name>views/time_current/traces</name>
  <message>
   <source>link {link}, from melting to clearing</source>
   <translation>elo {link}, da fusão à interrupção</translation>
  </message>
  <message>
   <source>{link} generic</source>
   <translation>{link} genérico</translation>
  </message>
  <message>
   <source>fast</source>
   <translation>rápida</translation>
  </message>
  <message>
   <source>inst.</source>
   <translation>inst.</translation>
  </message>
  <message>
   <source>{curve}, pickup {pickup} A, dial {dial}</source>
   <translation>{curve}, partida {pickup} A, dial {dial}</translation>
  </message>
  <message>
   <source>at once from {current} A</source>
   <translation>instantâneo a partir de {current} A</translation>
  </message>
  <message>
   <source>slow</source>
   <translation>lenta</translation>
  </message>
  <message>
   <source>ground</source>
   <translation>terra</translation>
  </message>
 </context>
 <context>
  <name>views/time_current/verdict</name>
  <message>
   <source>Coordination lists {count} more.</source>
   <translation>Coordenação lista mais {count}.</translation>
  </message>
  <message>
   <source>Miscoordinated: {problem}</source>
   <translation>Descoordenado: {problem}</translation>
  </message>
  <message>
   <source>{upper} is quicker than {lower} at some currents below {current}. Faults here draw more, unless through a higher resistance than is set.</source>
   <translation>{upper} é mais rápido que {lower} em algumas correntes abaixo de {current}. As faltas aqui têm corrente maior, salvo com resistência acima da configurada.</translation>
  </message>
 </context>
 <context>
  <name>views/traces</name>
  <message>
   <source>sheds a block of</source>
   <translation>corta um bloco de</translation>
  </message>
  <message>
   <source>trips a unit of</source>
   <translation>desliga uma unidade de</translation>
  </message>
  <message>
   <source>is lost{text}: {reason}</source>
   <translation>é perdida{text}: {reason}</translation>
  </message>
  <message>
   <source>from {time_s:.3g} s {cause} trips {units} units</source>
   <translation>a partir de {time_s:.3g} s a {cause} desliga {units} unidades</translation>
  </message>
  <message>
   <source>After a fault on {fault}, the island behind {island} ({load_kw} kW of load, {generation_kw} kW available) {verdict_text}.</source>
   <translation>Após uma falta em {fault}, a ilha a jusante de {island} ({load_kw} kW de carga, {generation_kw} kW disponíveis) {verdict_text}.</translation>
  </message>
  <message>
   <source>Reactive</source>
   <translation>Reativa</translation>
  </message>
  <message>
   <source>Mechanical</source>
   <translation>Mecânica</translation>
  </message>
  <message>
   <source>; units tripped: {units_tripped}</source>
   <translation>; unidades desligadas: {units_tripped}</translation>
  </message>
  <message>
   <source>survives with all its load{tripped}</source>
   <translation>sobrevive com toda a sua carga{tripped}</translation>
  </message>
  <message>
   <source>survives, shedding {load_shed_percent:.3g} % on {reason}{tripped}</source>
   <translation>sobrevive, cortando {load_shed_percent:.3g} % por {reason}{tripped}</translation>
  </message>
  <message>
   <source> at {time_s:.3g} s</source>
   <translation> aos {time_s:.3g} s</translation>
  </message>
  <message>
   <source>has no verdict, and counts as lost: {reason}{text}</source>
   <translation>fica sem veredito e conta como perdida: {reason}{text}</translation>
  </message>
  <message>
   <source>at {time_s:.3g} s inverters fail to ride through, and {units} of their units trip</source>
   <translation>em {time_s:.3g} s os inversores não suportam, e {units} de suas unidades desligam</translation>
  </message>
  <message>
   <source>from {time_s:.3g} s {cause} sheds {percent:.3g} % of the load</source>
   <translation>a partir de {time_s:.3g} s a {cause} corta {percent:.3g} % da carga</translation>
  </message>
  <message>
   <source>at {time_s:.3g} s {cause} trips a unit</source>
   <translation>em {time_s:.3g} s a {cause} desliga uma unidade</translation>
  </message>
  <message>
   <source>{title} of the island</source>
   <translation>{title} da ilha</translation>
  </message>
  <message>
   <source>Time from the fault (s)</source>
   <translation>Tempo desde a falta (s)</translation>
  </message>
  <message>
   <source>What the relays did</source>
   <translation>O que os relés fizeram</translation>
  </message>
  <message>
   <source>Traces</source>
   <translation>Curvas</translation>
  </message>
  <message>
   <source>After separation</source>
   <translation>Após a separação</translation>
  </message>
  <message>
   <source>It parts when {id} clears, after {seconds} s.</source>
   <translation>Ela se separa quando {id} elimina a falta, após {seconds} s.</translation>
  </message>
  <message>
   <source>, with the relays' zones shaded</source>
   <translation>, com as zonas dos relés sombreadas</translation>
  </message>
  <message>
   <source>{title}: the first {seconds:g} s</source>
   <translation>{title}: os primeiros {seconds:g} s</translation>
  </message>
  <message>
   <source>Quantity</source>
   <translation>Grandeza</translation>
  </message>
  <message>
   <source>Relay</source>
   <translation>Relé</translation>
  </message>
  <message>
   <source>Action</source>
   <translation>Ação</translation>
  </message>
  <message>
   <source>Lowest</source>
   <translation>Mínimo</translation>
  </message>
  <message>
   <source>Highest</source>
   <translation>Máximo</translation>
  </message>
  <message>
   <source>Last</source>
   <translation>Final</translation>
  </message>
  <message>
   <source>trips</source>
   <translation>desliga</translation>
  </message>
 </context>
 <context>
  <name>names</name>
  <message>
   <source>ac</source>
   <translation>ca</translation>
  </message>
  <message>
   <source>dc</source>
   <translation>cc</translation>
  </message>
  <message>
   <source>breaker</source>
   <translation>disjuntor</translation>
  </message>
  <message>
   <source>recloser</source>
   <translation>religador</translation>
  </message>
  <message>
   <source>fuse</source>
   <translation>fusível</translation>
  </message>
  <message>
   <source>sectionalizer</source>
   <translation>seccionalizador</translation>
  </message>
  <message>
   <source>switch</source>
   <translation>chave</translation>
  </message>
  <message>
   <source>transfer switch</source>
   <translation>chave de transferência</translation>
  </message>
  <message>
   <source>into branch</source>
   <translation>para o ramo</translation>
  </message>
  <message>
   <source>into bus</source>
   <translation>para a barra</translation>
  </message>
  <message>
   <source>lv</source>
   <translation>BT</translation>
  </message>
  <message>
   <source>mv</source>
   <translation>MT</translation>
  </message>
  <message>
   <source>hv</source>
   <translation>AT</translation>
  </message>
  <message>
   <source>urban</source>
   <translation>urbana</translation>
  </message>
  <message>
   <source>non urban</source>
   <translation>não urbana</translation>
  </message>
  <message>
   <source>hydro</source>
   <translation>hidráulica</translation>
  </message>
  <message>
   <source>thermal</source>
   <translation>térmica</translation>
  </message>
  <message>
   <source>solar</source>
   <translation>solar</translation>
  </message>
  <message>
   <source>wind</source>
   <translation>eólica</translation>
  </message>
  <message>
   <source>battery</source>
   <translation>bateria</translation>
  </message>
  <message>
   <source>detailed</source>
   <translation>detalhado</translation>
  </message>
  <message>
   <source>classical</source>
   <translation>clássico</translation>
  </message>
  <message>
   <source>static</source>
   <translation>estática</translation>
  </message>
  <message>
   <source>rotating</source>
   <translation>rotativa</translation>
  </message>
  <message>
   <source>transformer</source>
   <translation>transformador</translation>
  </message>
  <message>
   <source>converter</source>
   <translation>conversor</translation>
  </message>
  <message>
   <source>device</source>
   <translation>dispositivo</translation>
  </message>
  <message>
   <source>generator</source>
   <translation>gerador</translation>
  </message>
  <message>
   <source>bus</source>
   <translation>barra</translation>
  </message>
  <message>
   <source>system</source>
   <translation>sistema</translation>
  </message>
  <message>
   <source>feeder</source>
   <translation>alimentador</translation>
  </message>
  <message>
   <source>load point</source>
   <translation>ponto de carga</translation>
  </message>
  <message>
   <source>inferred tie</source>
   <translation>interligação inferida</translation>
  </message>
  <message>
   <source>cut loop</source>
   <translation>anel aberto</translation>
  </message>
  <message>
   <source>shared bus</source>
   <translation>barra compartilhada</translation>
  </message>
  <message>
   <source>head breaker</source>
   <translation>disjuntor de saída</translation>
  </message>
  <message>
   <source>solid link</source>
   <translation>lâmina</translation>
  </message>
  <message>
   <source>swapped ends</source>
   <translation>lados trocados</translation>
  </message>
  <message>
   <source>low side</source>
   <translation>no secundário</translation>
  </message>
  <message>
   <source>split customer</source>
   <translation>consumidor dividido</translation>
  </message>
  <message>
   <source>drawn length</source>
   <translation>comprimento do mapa</translation>
  </message>
  <message>
   <source>turned line</source>
   <translation>linha invertida</translation>
  </message>
  <message>
   <source>moved head</source>
   <translation>início movido</translation>
  </message>
  <message>
   <source>unsupplied</source>
   <translation>sem suprimento</translation>
  </message>
  <message>
   <source>repeated id</source>
   <translation>id repetido</translation>
  </message>
  <message>
   <source>unknown device</source>
   <translation>dispositivo desconhecido</translation>
  </message>
  <message>
   <source>unknown conductor</source>
   <translation>condutor desconhecido</translation>
  </message>
  <message>
   <source>idle sectionalizer</source>
   <translation>seccionalizador inerte</translation>
  </message>
  <message>
   <source>small rating</source>
   <translation>potência baixa</translation>
  </message>
  <message>
   <source>prodist</source>
   <translation>PRODIST</translation>
  </message>
  <message>
   <source>ieee 1366</source>
   <translation>IEEE 1366</translation>
  </message>
  <message>
   <source>ieee</source>
   <translation>ieee</translation>
  </message>
  <message>
   <source>aneel</source>
   <translation>aneel</translation>
  </message>
  <message>
   <source>busbar</source>
   <translation>barramento</translation>
  </message>
  <message>
   <source>nearest</source>
   <translation>mais próximo</translation>
  </message>
  <message>
   <source>curves</source>
   <translation>curvas</translation>
  </message>
  <message>
   <source>unlimited</source>
   <translation>ilimitado</translation>
  </message>
  <message>
   <source>capacity</source>
   <translation>capacidade</translation>
  </message>
  <message>
   <source>power flow</source>
   <translation>fluxo de carga</translation>
  </message>
  <message>
   <source>ideal</source>
   <translation>ideal</translation>
  </message>
  <message>
   <source>adequacy</source>
   <translation>adequação</translation>
  </message>
  <message>
   <source>dynamic</source>
   <translation>dinâmico</translation>
  </message>
  <message>
   <source>chronological</source>
   <translation>cronológico</translation>
  </message>
  <message>
   <source>snapshot</source>
   <translation>instantâneo</translation>
  </message>
  <message>
   <source>three phase</source>
   <translation>trifásica</translation>
  </message>
  <message>
   <source>line to line</source>
   <translation>bifásica</translation>
  </message>
  <message>
   <source>line to ground</source>
   <translation>fase-terra</translation>
  </message>
  <message>
   <source>exponential</source>
   <translation>exponencial</translation>
  </message>
  <message>
   <source>weibull</source>
   <translation>Weibull</translation>
  </message>
  <message>
   <source>lognormal</source>
   <translation>lognormal</translation>
  </message>
  <message>
   <source>fixed</source>
   <translation>fixa</translation>
  </message>
  <message>
   <source>severity</source>
   <translation>gravidade</translation>
  </message>
  <message>
   <source>marked</source>
   <translation>marcadas</translation>
  </message>
  <message>
   <source>remote switch</source>
   <translation>chave telecomandada</translation>
  </message>
  <message>
   <source>saifi</source>
   <translation>saifi</translation>
  </message>
  <message>
   <source>saidi</source>
   <translation>saidi</translation>
  </message>
  <message>
   <source>ens</source>
   <translation>ens</translation>
  </message>
  <message>
   <source>cost</source>
   <translation>custo</translation>
  </message>
  <message>
   <source>compensation</source>
   <translation>compensação</translation>
  </message>
  <message>
   <source>targets</source>
   <translation>metas</translation>
  </message>
  <message>
   <source>ride through</source>
   <translation>suportar a interrupção</translation>
  </message>
  <message>
   <source>zone</source>
   <translation>zona</translation>
  </message>
  <message>
   <source>damage functions</source>
   <translation>funções de dano</translation>
  </message>
  <message>
   <source>flat price</source>
   <translation>preço único</translation>
  </message>
  <message>
   <source>monthly</source>
   <translation>mensal</translation>
  </message>
  <message>
   <source>yearly</source>
   <translation>anual</translation>
  </message>
  <message>
   <source>sources</source>
   <translation>fontes</translation>
  </message>
  <message>
   <source>buses</source>
   <translation>barras</translation>
  </message>
  <message>
   <source>lines</source>
   <translation>linhas</translation>
  </message>
  <message>
   <source>transformers</source>
   <translation>transformadores</translation>
  </message>
  <message>
   <source>converters</source>
   <translation>conversores</translation>
  </message>
  <message>
   <source>devices</source>
   <translation>dispositivos</translation>
  </message>
  <message>
   <source>loads</source>
   <translation>cargas</translation>
  </message>
  <message>
   <source>load</source>
   <translation>carga</translation>
  </message>
  <message>
   <source>generators</source>
   <translation>geradores</translation>
  </message>
  <message>
   <source>capacitors</source>
   <translation>capacitores</translation>
  </message>
  <message>
   <source>capacitor</source>
   <translation>capacitor</translation>
  </message>
  <message>
   <source>feeders</source>
   <translation>alimentadores</translation>
  </message>
  <message>
   <source>microgrids</source>
   <translation>microrredes</translation>
  </message>
  <message>
   <source>microgrid</source>
   <translation>microrrede</translation>
  </message>
  <message>
   <source>types</source>
   <translation>tipos</translation>
  </message>
  <message>
   <source>type</source>
   <translation>tipo</translation>
  </message>
  <message>
   <source>hardenings</source>
   <translation>reforços</translation>
  </message>
  <message>
   <source>hardening</source>
   <translation>reforço</translation>
  </message>
  <message>
   <source>candidate ties</source>
   <translation>interligações candidatas</translation>
  </message>
  <message>
   <source>load levels</source>
   <translation>patamares de carga</translation>
  </message>
  <message>
   <source>river transitions</source>
   <translation>transições de vazão</translation>
  </message>
  <message>
   <source>relays</source>
   <translation>relés</translation>
  </message>
  <message>
   <source>relay</source>
   <translation>relé</translation>
  </message>
  <message>
   <source>curve</source>
   <translation>curva</translation>
  </message>
  <message>
   <source>common causes</source>
   <translation>causas comuns</translation>
  </message>
  <message>
   <source>contingencies</source>
   <translation>contingências</translation>
  </message>
  <message>
   <source>contingency</source>
   <translation>contingência</translation>
  </message>
  <message>
   <source>outages</source>
   <translation>interrupções</translation>
  </message>
  <message>
   <source>outage</source>
   <translation>interrupção</translation>
  </message>
  <message>
   <source>repairs</source>
   <translation>correções</translation>
  </message>
  <message>
   <source>profiles</source>
   <translation>perfis</translation>
  </message>
  <message>
   <source>profile</source>
   <translation>perfil</translation>
  </message>
  <message>
   <source>notes</source>
   <translation>notas</translation>
  </message>
  <message>
   <source>note</source>
   <translation>nota</translation>
  </message>
  <message>
   <source>overhead line</source>
   <translation>linha aérea</translation>
  </message>
  <message>
   <source>transformer with spare</source>
   <translation>transformador com reserva</translation>
  </message>
  <message>
   <source>residential</source>
   <translation>residencial</translation>
  </message>
  <message>
   <source>commercial</source>
   <translation>comercial</translation>
  </message>
  <message>
   <source>industrial</source>
   <translation>industrial</translation>
  </message>
  <message>
   <source>government</source>
   <translation>poder público</translation>
  </message>
  <message>
   <source>series</source>
   <translation>série</translation>
  </message>
  <message>
   <source>parallel</source>
   <translation>paralelo</translation>
  </message>
  <message>
   <source>automatic standby</source>
   <translation>reserva automática</translation>
  </message>
  <message>
   <source>manual standby</source>
   <translation>reserva manual</translation>
  </message>
  <message>
   <source>branch</source>
   <translation>ramo</translation>
  </message>
  <message>
   <source>settings</source>
   <translation>configurações</translation>
  </message>
  <message>
   <source>heading</source>
   <translation>cabeçalho</translation>
  </message>
  <message>
   <source>alternatives</source>
   <translation>alternativas</translation>
  </message>
  <message>
   <source>differences</source>
   <translation>diferenças</translation>
  </message>
  <message>
   <source>name</source>
   <translation>nome</translation>
  </message>
  <message>
   <source>description</source>
   <translation>descrição</translation>
  </message>
  <message>
   <source>light</source>
   <translation>claro</translation>
  </message>
  <message>
   <source>dark</source>
   <translation>escuro</translation>
  </message>
  <message>
   <source>error</source>
   <translation>erro</translation>
  </message>
  <message>
   <source>warning</source>
   <translation>aviso</translation>
  </message>
  <message>
   <source>total</source>
   <translation>total</translation>
  </message>
  <message>
   <source>partial</source>
   <translation>parcial</translation>
  </message>
  <message>
   <source>gains</source>
   <translation>ganha</translation>
  </message>
  <message>
   <source>loses</source>
   <translation>perde</translation>
  </message>
  <message>
   <source>mixed</source>
   <translation>misto</translation>
  </message>
  <message>
   <source>added</source>
   <translation>acrescentado</translation>
  </message>
  <message>
   <source>changed</source>
   <translation>alterado</translation>
  </message>
  <message>
   <source>removed</source>
   <translation>removido</translation>
  </message>
  <message>
   <source>with</source>
   <translation>com</translation>
  </message>
  <message>
   <source>without</source>
   <translation>sem</translation>
  </message>
  <message>
   <source>shed</source>
   <translation>corte</translation>
  </message>
  <message>
   <source>trip</source>
   <translation>deslig.</translation>
  </message>
  <message>
   <source>substation</source>
   <translation>subestação</translation>
  </message>
  <message>
   <source>islanding</source>
   <translation>ilhamento</translation>
  </message>
  <message>
   <source>transfer</source>
   <translation>transferência</translation>
  </message>
  <message>
   <source>cost model</source>
   <translation>modelo de custo</translation>
  </message>
 </context>
 <context>
  <name>examples</name>
  <message>
   <source>Protection with a plant</source>
   <translation>Proteção com uma usina</translation>
  </message>
  <message>
   <source>A rural feeder with a fuse-saving recloser, tripping by curves. In the alternative “plant”, a biomass plant blinds the feeder's relay to the far end of a long branch, and blows fuses that the recloser used to save. “remedy” adds a recloser and has new settings. The data are ours, and typical.</source>
   <translation>Um alimentador rural com um religador que preserva fusíveis, com atuação por curvas. Na alternativa “plant”, uma usina a biomassa cega o relé do alimentador para o fim de um ramal longo e queima fusíveis que o religador preservava. “remedy” acrescenta um religador e tem novos ajustes. Os dados são nossos, e típicos.</translation>
  </message>
  <message>
   <source>AC and DC microgrids</source>
   <translation>Microrredes CA e CC</translation>
  </message>
  <message>
   <source>Two tied 13.8 kV feeders with four microgrids, in the spirit of Silva, Rodrigues and Silva. Their network is not printed, so this one is ours: only the 541 kW thermal and 243 kW solar units, the RBTS failure data, the RTS load and the limits are theirs. Converters never fail, as in the paper. Equipment prices are placeholders.</source>
   <translation>Dois alimentadores de 13,8 kV interligados, com quatro microrredes, à maneira de Silva, Rodrigues e Silva. A rede deles não foi publicada, por isso esta é nossa: deles são apenas as unidades térmicas de 541 kW e solares de 243 kW, os dados de falha do RBTS, a carga do RTS e os limites. Os conversores nunca falham, como no artigo. Os preços dos equipamentos são ilustrativos.</translation>
  </message>
  <message>
   <source>Menezes's five-bus system</source>
   <translation>Sistema de cinco barras de Menezes</translation>
  </message>
  <message>
   <source>The isolated system of Menezes (1978): two plants of classical machines and six lines, for the Adequacy and Security studies. Each group of like units has its plant's failure rate. The voltage of 138 kV is ours.</source>
   <translation>O sistema isolado de Menezes (1978): duas usinas de máquinas clássicas e seis linhas, para os estudos de Adequação e Segurança. Cada grupo de unidades iguais tem a taxa de falha de sua usina. A tensão de 138 kV é nossa.</translation>
  </message>
  <message>
   <source>Oliveira's feeder</source>
   <translation>Alimentador de Oliveira</translation>
  </message>
  <message>
   <source>The example of Oliveira (1986) with its supply, fuses, transformers and secondaries, for the methods of Koval and Billinton and of cut sets. Each load point stands for both transformers of its fuse. The customer counts and voltages are ours.</source>
   <translation>O exemplo de Oliveira (1986) com seu suprimento, fusíveis, transformadores e secundários, para os métodos de Koval e Billinton e dos cortes mínimos. Cada ponto de carga representa os dois transformadores de seu fusível. Os números de consumidores e as tensões são nossos.</translation>
  </message>
  <message>
   <source>Oliveira's trunk</source>
   <translation>Tronco de Oliveira</translation>
  </message>
  <message>
   <source>The breaker, three sections and two manual switches of the example of Oliveira (1986), for the CODI method. The customer counts and voltages are ours.</source>
   <translation>O disjuntor, os três trechos e as duas chaves manuais do exemplo de Oliveira (1986), para o método do CODI. Os números de consumidores e as tensões são nossos.</translation>
  </message>
  <message>
   <source>RBTS Bus 2 with solar and wind</source>
   <translation>Barra 2 do RBTS com solar e eólica</translation>
  </message>
  <message>
   <source>Ten times the failure rates, with solar on feeder 1, wind on feeder 4 and limits on the ties, after Guimarães, Leite da Silva and Nascimento. The base and three alternatives are their four transfer scenarios, for the Monte Carlo method. The paper prints neither its limits nor its weather, so those, the electrical data, the targets and the charges are ours.</source>
   <translation>Dez vezes as taxas de falha, com solar no alimentador 1, eólica no alimentador 4 e limites nas interligações, segundo Guimarães, Leite da Silva e Nascimento. A base e as três alternativas são seus quatro cenários de transferência, para o método de Monte Carlo. O artigo não publica seus limites nem seu clima, por isso estes, os dados elétricos, as metas e os encargos são nossos.</translation>
  </message>
  <message>
   <source>RBTS Bus 2</source>
   <translation>Barra 2 do RBTS</translation>
  </message>
  <message>
   <source>Four 11 kV feeders and 22 load points of the Roy Billinton Test System (Allan et al. 1991). The base is case A, with switches, fuses and ties; cases B to F are alternatives. Its small users are priced as industrial, and equipment prices are placeholders. The impedances, ratings, reactive loads and source voltage are typical values, for the power flow. Curtailment is off, so that no index depends on them.</source>
   <translation>Quatro alimentadores de 11 kV e 22 pontos de carga do Roy Billinton Test System (Allan et al. 1991). A base é o caso A, com chaves, fusíveis e interligações; os casos B a F são alternativas. Seus pequenos usuários são valorados como industriais, e os preços dos equipamentos são ilustrativos. As impedâncias, as capacidades, as cargas reativas e a tensão da fonte são valores típicos, para o fluxo de carga. O corte de carga está desligado, para que nenhum índice dependa deles.</translation>
  </message>
  <message>
   <source>Rocha's 25 kV feeder</source>
   <translation>Alimentador de 25 kV de Rocha</translation>
  </message>
  <message>
   <source>A 53 km utility feeder with automatic switches and two 6 MW hydro units (Rocha 2014, Study 3), on the river of Study 1 scaled up. The customer counts, the source, the plant's voltage and reactive power, the clearing time, the hours at heavy load and the prices are ours.</source>
   <translation>Um alimentador real de 53 km com chaves automáticas e duas unidades hidráulicas de 6 MW (Rocha 2014, Estudo 3), no rio do Estudo 1 ampliado. São nossos os números de consumidores, a fonte, a tensão e a potência reativa da usina, o tempo de eliminação, as horas de carga pesada e os preços.</translation>
  </message>
  <message>
   <source>Rocha's feeder 3 with a hydro plant</source>
   <translation>Alimentador 3 de Rocha com uma hidrelétrica</translation>
  </message>
  <message>
   <source>The trunk of RBTS Bus 2 feeder 3 with double protection, a tie and a 5.5 MW run-of-river plant (Rocha 2014, Study 1). The thesis prints no impedances, power factors or clearing time: 0.19 + j0.38 Ω/km, 0.95 at the loads, 1 at the plant and 0.1 s are ours, as are the three hours a day at heavy load and the equipment prices.</source>
   <translation>O tronco do alimentador 3 da barra 2 do RBTS com proteção dupla, uma interligação e uma usina a fio d'água de 5,5 MW (Rocha 2014, Estudo 1). A tese não publica impedâncias, fatores de potência nem tempo de eliminação: 0,19 + j0,38 Ω/km, 0,95 nas cargas, 1 na usina e 0,1 s são nossos, assim como as três horas diárias de carga pesada e os preços dos equipamentos.</translation>
  </message>
  <message>
   <source>Rocha's protection schemes</source>
   <translation>Esquemas de proteção de Rocha</translation>
  </message>
  <message>
   <source>The trunk of RBTS Bus 2 feeder 3 at heavy load, with the failure rates that the outages sampled by Rocha (2014) imply. The base has manual switches; the alternatives have reclosers at one or both ends of each section. Equipment prices are placeholders.</source>
   <translation>O tronco do alimentador 3 da barra 2 do RBTS em carga pesada, com as taxas de falha implícitas nas saídas amostradas por Rocha (2014). A base tem chaves manuais; as alternativas têm religadores em uma ou nas duas extremidades de cada trecho. Os preços dos equipamentos são ilustrativos.</translation>
  </message>
  <message>
   <source>IEEE RTS 1979 generation</source>
   <translation>Geração do IEEE RTS 1979</translation>
  </message>
  <message>
   <source>The 32 units and the hourly load of the IEEE Reliability Test System (1979) on one bus, for the Adequacy study.</source>
   <translation>As 32 unidades e a carga horária do IEEE Reliability Test System (1979) em uma só barra, para o estudo de Adequação.</translation>
  </message>
  <message>
   <source>Four ways to supply the same loads</source>
   <translation>Quatro formas de suprir as mesmas cargas</translation>
  </message>
  <message>
   <source>Three commercial loads on 13.8 kV cable, supplied radially in the base, and by an open ring, primary selection and spot networks in the alternatives. Compare them by cut sets. The failure data are those of the RBTS; the layout, maintenance and prices are ours.</source>
   <translation>Três cargas comerciais em cabo de 13,8 kV, supridas radialmente na base, e por anel aberto, primário seletivo e spot network nas alternativas. Compare-as por cortes mínimos. Os dados de falha são os do RBTS; o traçado, a manutenção e os preços são nossos.</translation>
  </message>
 </context>
</TS>
